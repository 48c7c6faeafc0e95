/** The first line of the bundle defines this: a `LineTable` as JSON, which is parsed only if a stack is wanted. */
declare const koruLines: string | undefined;

interface LineTable {
  readonly files: readonly string[];
  /** Triples of a line of the bundle, a file and a line of that. Later lines count on from it. The file -1 is ours. */
  readonly runs: readonly number[];
}

const FRAME = /koru-bundle\.js:(\d+)(?::\d+)?/;
/** Before the name of a generator that stands for an async function. */
const LOWERED = / koru\$/;

let table: LineTable | undefined;

/** Makes an engine's stack name source files and lines, and drops the frames of Koru's own code. */
export function sourceStack(stack: string): string {
  if (typeof koruLines !== 'string') return stack;
  const lines = (table ??= JSON.parse(koruLines) as LineTable);
  return stack
    .split('\n')
    .flatMap((frame) => {
      const found = FRAME.exec(frame);
      if (!found) return /\[native code\]$|\(native\)$|\bkoru-\w+\.js:/.test(frame) ? [] : [frame];
      const place = locate(lines, Number(found[1]));
      return place ? [frame.replace(FRAME, () => place).replace(LOWERED, ' ')] : [];
    })
    .join('\n');
}

function locate({ files, runs }: LineTable, line: number): string | undefined {
  let low = 0;
  for (let high = runs.length / 3; high - low > 1;) {
    const middle = (low + high) >> 1;
    if ((runs[middle * 3] ?? 0) <= line) low = middle;
    else high = middle;
  }
  const [start = 0, file = -1, sourceLine = 0] = runs.slice(low * 3, low * 3 + 3);
  return files[file] && `${files[file]}:${sourceLine + line - start}`;
}
