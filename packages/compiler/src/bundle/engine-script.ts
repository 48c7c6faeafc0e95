import type { SourcePosition } from './line-table.js';
import { withAsyncFrames } from './lowered-async.js';
import { minified } from './minify.js';
import { joinLines, type Line, type SourceMap, splitLines, withLineTable } from './script.js';
import { withoutTailCalls } from './tail-calls.js';
import { withWatchedCatches } from './watched-catches.js';

export interface FinishedScript {
  readonly script: string;
  /** As the bundler printed them. */
  readonly lines: readonly Line[];
  /** Of the script, after its first line. */
  readonly places: readonly SourcePosition[];
  /** What the minifier has said, if it could not read the script. */
  readonly whyNotMinified?: string | undefined;
}

/** The bundler's output as a host's engine gets it, with the table that maps its stacks. */
export async function engineScript(
  code: string,
  map: SourceMap,
  { isLowered, isMinified }: Record<'isLowered' | 'isMinified', boolean>,
): Promise<FinishedScript> {
  const lines = splitLines(code, map);
  const framed = isLowered ? withWatchedCatches(withAsyncFrames(lines)) : lines;
  const small = isMinified ? await minified(framed) : { refusal: undefined };
  const mapped = 'refusal' in small ? joinLines(isLowered ? framed : withoutTailCalls(framed)) : small;
  const whyNotMinified = 'refusal' in small ? small.refusal : undefined;
  return { script: withLineTable(mapped), lines, places: mapped.places, whyNotMinified };
}
