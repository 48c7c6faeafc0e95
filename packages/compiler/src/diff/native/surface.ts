// An item's names and abilities in native code depend on its neighbours: `'price' | '-price'` gives `price` and
// `price2`, and a struct is `Codable` only while all that it holds is. So they can change although the item has not.

import { groupBy } from '../../basics/group-by.js';
import { affecting, type Change, changed, LANGUAGES, type Use } from '../change.js';

export type NativeLanguage = 'swift' | 'kotlin';

/** Something that code in one language can rely on. It is lost if the new item has none with the same text. */
export interface Feature {
  readonly language: NativeLanguage;
  /** What follows "it no longer has". */
  readonly text: string;
  /** Set if only such code relies on it, so that its loss is no break. */
  readonly use?: Use;
}

/** What Swift and Kotlin have of an item, beyond the types that the model gives. */
export interface Surface {
  /** All the names that each language has for it. The first is the one to use. */
  readonly names?: Readonly<Record<NativeLanguage, readonly string[]>>;
  readonly features: readonly Feature[];
}

/** A feature's text, or a failed condition in its place. */
type Text = string | false | undefined;

export function inLanguage(language: NativeLanguage, texts: readonly Text[], use?: Use): Feature[] {
  return texts.flatMap((text) => (text ? { language, text, ...(use && { use }) } : []));
}

export function inBoth(texts: readonly Text[]): Feature[] {
  return [...inLanguage('swift', texts), ...inLanguage('kotlin', texts)];
}

export function lostNames({ names: was }: Surface, { names: is }: Surface, subject: string): Change[] {
  if (!was || !is) return [];
  const losses = (['swift', 'kotlin'] as const).flatMap((language) => {
    const lost = was[language].filter((it) => !is[language].includes(it));
    const text = `from ${lost.join(' or ')} to ${is[language][0]}`;
    return lost.length ? { language, text } : [];
  });
  const texts = [...groupBy(losses, ({ text }) => text)].map(
    ([text, same]) => `${text} in ${same.map(({ language }) => LANGUAGES[language]).join(' and ')}`,
  );
  const languages = losses.map(({ language }) => language);
  return losses.length ? [changed(subject, `renamed ${texts.join(', and ')}`, languages)] : [];
}

/** @param known Changes of the same item. In a language that they break, its losses would only repeat them. */
export function lostFeatures(was: Surface, is: Surface, subject: string, known: readonly Change[] = []): Change[] {
  const keyOf = ({ language, text }: Feature) => `${language} ${text}`;
  const kept = new Set(is.features.map(keyOf));
  const lost = was.features.filter(
    (it) => !kept.has(keyOf(it)) && !known.some(({ breaks }) => breaks.includes(it.language)),
  );
  return [...groupBy(lost, ({ text }) => text)].map(([text, same]) => {
    const verdicts = same.map(({ language, use }) => (use ? affecting({ [use]: [language] }) : [language]));
    return changed(subject, `it no longer has ${text}`, ...verdicts);
  });
}

export function compareSurfaces(was: Surface, is: Surface, subject: string, known: readonly Change[] = []): Change[] {
  const renames = lostNames(was, is, subject);
  return [...renames, ...lostFeatures(was, is, subject, [...known, ...renames])];
}
