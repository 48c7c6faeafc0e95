// Finds where each statement of a text ends. A host compiles exactly one at a time.

import { nextToken, spelling, type Token } from './tokens.js';

/** One statement within a longer text. */
export interface Command {
  /** The whole text, to which all positions refer. */
  readonly sql: string;
  /** Without a leading `EXPLAIN` or `EXPLAIN QUERY PLAN`, and without the closing semicolon. */
  readonly tokens: readonly Token[];
  /** Where its first token is. */
  readonly start: number;
  /** After its semicolon, or at the end of the text. */
  readonly end: number;
}

/** SQLite takes a text as C does. */
export function upToNull(sql: string): string {
  const end = sql.indexOf('\0');
  return end < 0 ? sql : sql.slice(0, end);
}

function withoutExplain(sql: string, tokens: Token[]): Token[] {
  if (spelling(sql, tokens[0]) !== 'explain') return tokens;
  return tokens.slice(spelling(sql, tokens[1]) === 'query' ? 3 : 1);
}

/** Whether a semicolon after these tokens belongs to the statement, and does not end it. */
function goesOn(sql: string, tokens: Token[]): boolean {
  const [first, second, third] = withoutExplain(sql, tokens.slice(0, 6)).map((it) => spelling(sql, it));
  if (first !== 'create') return false;
  if (second === 'virtual') {
    // The arguments of a virtual table may be any tokens.
    const count = (sign: string) => tokens.filter((it) => sql[it.start] === sign).length;
    return count('(') > count(')');
  }
  if ((second === 'temp' || second === 'temporary' ? third : second) !== 'trigger') return false;
  // Only the END of a trigger's body follows a semicolon. That of a CASE, or a column of that name, never does.
  return spelling(sql, tokens[tokens.length - 1]) !== 'end' || spelling(sql, tokens[tokens.length - 2]) !== ';';
}

/** The first statement from a position on that is not empty. */
export function nextCommand(sql: string, from: number): Command | undefined {
  const tokens: Token[] = [];
  let token = nextToken(sql, from);
  for (; token; token = nextToken(sql, token.end)) {
    if (sql[token.start] !== ';' || goesOn(sql, tokens)) tokens.push(token);
    else if (tokens.length > 0) break;
  }
  const [first] = tokens;
  return first && { sql, tokens: withoutExplain(sql, tokens), start: first.start, end: token?.end ?? sql.length };
}
