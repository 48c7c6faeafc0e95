/** An export of a file, whose path is relative to the module's folder. */
export interface SourceExport {
  readonly file: string;
  readonly exportName: string;
}

/** A class that the bundle can get hold of. */
export interface ClassExport extends SourceExport {
  /** It is an export of this package, as `file` would import it. Declarations may promise what a package lacks. */
  readonly via?: string;
}

/** How generated TypeScript imports a declaration: from a package or path alias, else from its file. */
export type Origin = (SourceExport | { readonly specifier: string; readonly exportName: string }) & {
  /** The name that it is declared with. */
  readonly name: string;
};

export interface GlobalName {
  readonly global: string;
}

/** A type's text, cut at each name that it refers to, so that an emitter can import and rename those. */
export type TsType = readonly (string | Origin | GlobalName)[];

export interface TypeParameter {
  readonly name: string;
  readonly const?: true;
  readonly constraint?: TsType;
  readonly default?: TsType;
}

/** Builds a type from text and other types: tsType`Omit<${options}, 'signal'>`. */
export function tsType(texts: TemplateStringsArray, ...values: readonly (TsType | TsType[number])[]): TsType {
  return joinText(texts.reduce<TsType>((parts, text, index) => parts.concat(text, values[index] ?? []), []));
}

/** Merges neighbouring pieces of text. */
export function joinText(parts: TsType): TsType {
  const joined: TsType[number][] = [];
  for (const part of parts) {
    const last = joined.at(-1);
    if (typeof part === 'string' && typeof last === 'string') joined[joined.length - 1] = last + part;
    else if (part !== '') joined.push(part);
  }
  return joined;
}
