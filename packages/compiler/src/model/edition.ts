/** An edition is a set of rules for names and forms. A library stays in the first until it asks for another. */
export const EDITIONS = [1, 2] as const;

export type EditionNumber = (typeof EDITIONS)[number];

export function editionOf({ edition }: { readonly edition?: EditionNumber }): EditionNumber {
  return edition ?? 1;
}
