/** A doc comment, without Koru's own tags. */
export interface Doc {
  readonly text: string;
  readonly tags: readonly DocTag[];
}

export interface DocTag {
  /** Without the `@`. */
  readonly name: string;
  /** The parameter of a `@param`, or the error class of a `@throws`. */
  readonly subject?: string;
  readonly text: string;
}

/** The text of the `@deprecated` tag, which may be empty; undefined without the tag. */
export function deprecation(doc: Doc | undefined): string | undefined {
  return doc?.tags.find(({ name }) => name === 'deprecated')?.text;
}
