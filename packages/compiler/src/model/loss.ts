import type { Doc } from './doc.js';

/** The TypeScript wrappers, or those of every native language. */
export type Side = 'ts' | 'native';

/** Something of the source that one side lacks. It is kept with what remains. */
export interface Loss {
  readonly side: Side;
  /** Finishes the sentence "Left out: …". */
  readonly what: string;
  /** It is a whole member, which its wrapper does not list. */
  readonly unlisted?: true;
}

/** The doc comment, with a last paragraph on what the side has lost. */
export function docWithLosses(
  { doc, losses = [] }: { readonly doc?: Doc; readonly losses?: readonly Loss[] },
  side: Side,
): Doc | undefined {
  const lost = new Set(losses.filter((it) => it.side === side).map(({ what }) => what));
  if (!lost.size) return doc;
  const text = [doc?.text, `Left out: ${[...lost].join('; ')}.`].filter(Boolean).join('\n\n');
  return { text, tags: doc?.tags ?? [] };
}
