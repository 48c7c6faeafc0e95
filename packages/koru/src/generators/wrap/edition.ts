import { EDITIONS } from '@koru/compiler';
import { logger } from '@nx/devkit';
import { badOption } from './options.js';
import { ask, canAsk } from './terminal.js';

const LATEST = Math.max(...EDITIONS);

/** Gives undefined where there is nobody to ask, so that a script gets edition 1, as it always did. */
export async function askForEdition(): Promise<number | undefined> {
  if (!canAsk()) return undefined;
  for (;;) {
    const answer = await ask(`Which edition? ${LATEST} is the best for a new library. [${LATEST}] `);
    if (answer === undefined) throw badOption('No edition was chosen. Answer the question, or pass --edition.');
    const edition = answer ? EDITIONS.find((it) => String(it) === answer) : LATEST;
    if (edition) return edition;
    logger.info(`Choose ${EDITIONS.join(' or ')}.`);
  }
}

/** @param libraries The new libraries, which are in edition 1 because nobody chose. */
export function editionAdvice(libraries: readonly string[]): string {
  const subject = libraries.length > 1 ? 'The new libraries are' : `${libraries[0]} is`;
  const operand = libraries.length > 1 ? '<library>' : libraries[0];
  return `${subject} in edition 1. For edition ${LATEST}, pass --edition=${LATEST}, or run: nx g koru:upgrade ${operand} --edition=${LATEST}`;
}
