import { camelCase } from '../../model/words.js';

const table = (text: string) => new Map(text.split(/\s+/).map((it) => [it.charAt(0), it.slice(1)]));

/** These change what a value means, as in `'-price'` or `'>='`, so a name always has a word for them. */
const SIGNS = table(`<less >greater =equal !bang +plus -minus *star %percent &and |pipe ^caret ~tilde ?question @at
  #hash $dollar`);

/** These mostly part words, so a name has a word for them only if it would otherwise be that of another value. */
const SEPARATORS = table(`-hyphen _underscore .dot /slash \\backslash :colon ,comma ;semicolon 'quote "doubleQuote
  \`backtick (openParen )closeParen [openBracket ]closeBracket {openBrace }closeBrace`)
  .set(' ', 'space')
  .set('\t', 'tab')
  .set('\n', 'newline');

const NO_WORD = /[^\p{L}\p{M}\p{Nd}]/gu;

/** The names that a case may have for its value, best first. Each comes from the value alone. */
export function valueNames(value: string): [string, ...string[]] {
  const isWordAt = (index: number) => /[\p{L}\p{M}\p{Nd}]/u.test(value.charAt(index));
  const hasWords = /[\p{L}\p{Nd}]/u.test(value);
  const spellOut = (isAll: boolean) =>
    value.replace(NO_WORD, (sign, at: number) => {
      if (sign === '.' && /\d\.\d/.test(value.slice(at - 1, at + 2))) return ' point ';
      const separator = sign === '-' && !(isWordAt(at - 1) && isWordAt(at + 1)) ? undefined : SEPARATORS.get(sign);
      if (separator && hasWords && !isAll) return sign;
      return ` ${separator ?? SIGNS.get(sign) ?? `u${sign.codePointAt(0)?.toString(16)}`} `;
    });
  const [plain, full] = [spellOut(false), spellOut(true)];
  const style = /^\p{Lu}/u.test(value) ? (/\p{Ll}/u.test(value) ? 'capital' : 'upper') : full === value ? 'text' : '';
  return [plain === value ? value : camelCase(plain), camelCase(full), camelCase(`${style} ${full}`)];
}
