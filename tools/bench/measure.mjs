export function median(values) {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/** Runs the contenders in turn, round after round, and gives each one's results. The first round only warms up. */
async function alternate(rounds, ...contenders) {
  const results = contenders.map(() => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [index, contender] of contenders.entries()) results[index].push(await contender());
  }
  return results.map((list) => list.slice(1));
}

/** The medians of two contenders that each give a number. */
export async function compare(rounds, ours, baseline) {
  const [mine, theirs] = await alternate(rounds, ours, baseline);
  return { ours: median(mine), baseline: median(theirs) };
}

/** Prints a row for run.mjs. `target` is the highest ratio of `ours` to `baseline` that meets it, if any. */
export function report(row, { ours, baseline }, unit, target) {
  console.log(JSON.stringify({ row, ours, baseline, unit, target }));
}
