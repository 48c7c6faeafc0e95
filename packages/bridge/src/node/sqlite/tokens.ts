// Reads SQL as SQLite's own tokenizer does, as far as it matters where a token ends.

export interface Token {
  /** A `word` is a keyword, a bare name or digits. A `quoted` one is a string or a name in any of SQLite's quotes. */
  readonly kind: 'word' | 'quoted' | 'parameter' | 'sign';
  readonly start: number;
  readonly end: number;
}

const CLOSING_QUOTES: Record<string, string | undefined> = { "'": "'", '"': '"', '`': '`', '[': ']' };
const BYTE_ORDER_MARK = 0xfeff;

const isSpace = (code: number) => code === 32 || (code >= 9 && code <= 13);
const isDigit = (code: number) => code >= 48 && code <= 57;
/** Letters, digits, `_`, `$` and all that is beyond ASCII. */
const isInName = (code: number) =>
  ((code | 32) >= 97 && (code | 32) <= 122) || isDigit(code) || code === 95 || code === 36 || code > 127;

function skipWhile(sql: string, from: number, test: (code: number) => boolean): number {
  let at = from;
  while (at < sql.length && test(sql.charCodeAt(at))) at++;
  return at;
}

/** What is never closed lasts to the end of the text. */
function skipPast(sql: string, from: number, closing: string): number {
  const found = sql.indexOf(closing, from);
  return found < 0 ? sql.length : found + closing.length;
}

function endOfQuoted(sql: string, start: number, closing: string): number {
  let end = skipPast(sql, start + 1, closing);
  while (closing !== ']' && sql[end] === closing) end = skipPast(sql, end + 1, closing);
  return end;
}

/** As in Tcl, a parameter's name may hold `::`, and may end in any text within parentheses, even a quote. */
function endOfNamedParameter(sql: string, start: number): number {
  let end = skipWhile(sql, start + 1, isInName);
  while (sql.startsWith('::', end)) end = skipWhile(sql, end + 2, isInName);
  if (sql[end] !== '(' || end === start + 1) return end;
  end = skipWhile(sql, end, (code) => code !== 41 && !isSpace(code));
  return sql[end] === ')' ? end + 1 : end;
}

function skipBlanks(sql: string, from: number): number {
  for (let at = from; ;) {
    const code = sql.charCodeAt(at);
    if (isSpace(code) || code === BYTE_ORDER_MARK) at++;
    else if (code === 45 && sql[at + 1] === '-') at = skipPast(sql, at, '\n');
    else if (code === 47 && sql[at + 1] === '*') at = skipPast(sql, at + 2, '*/');
    else return at;
  }
}

/** The first token from a position on, after any white space and comments. */
export function nextToken(sql: string, from: number): Token | undefined {
  const start = skipBlanks(sql, from);
  const first = sql[start];
  if (first === undefined) return undefined;
  const closing = CLOSING_QUOTES[first];
  if (closing) return { kind: 'quoted', start, end: endOfQuoted(sql, start, closing) };
  if (first === '?') return { kind: 'parameter', start, end: skipWhile(sql, start + 1, isDigit) };
  if (':@$#'.includes(first)) return { kind: 'parameter', start, end: endOfNamedParameter(sql, start) };
  const end = skipWhile(sql, start, isInName);
  return end > start ? { kind: 'word', start, end } : { kind: 'sign', start, end: start + 1 };
}

/** A token in lower case. A quoted one keeps its quotes, so that it never passes for a keyword. */
export function spelling(sql: string, token: Token | undefined): string {
  return token ? sql.slice(token.start, token.end).toLowerCase() : '';
}

/** The name that a token stands for, in lower case and without its quotes. */
export function nameOf(sql: string, token: Token | undefined): string {
  return token?.kind === 'quoted' ? spelling(sql, token).slice(1, -1) : spelling(sql, token);
}
