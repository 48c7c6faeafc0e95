// Runs the benchmarks that are named, or all, and prints a table of each row beside its baseline.
import { cpus } from 'node:os';
import { run } from '../checkout.mjs';

const SUITES = {
  generation: 'generation.mjs',
  graph: 'graph.mjs',
  runtime: 'runtime.mjs',
  size: 'size.mjs',
  swift: 'swift/run.mjs',
  kotlin: 'kotlin/run.mjs',
  'kotlin-data': 'data/kotlin.mjs',
  android: 'android.mjs',
  network: 'network/run.mjs',
  'swift-data': 'data/swift.mjs',
  'swift-states': 'states/swift.mjs',
  'kotlin-states': 'states/kotlin.mjs',
  'swift-live': 'live/swift.mjs',
  'kotlin-live': 'live/kotlin.mjs',
  'swift-updates': 'updates/swift.mjs',
  'kotlin-updates': 'updates/kotlin.mjs',
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
const unknown = names.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) {
  console.error(`error: There is no benchmark "${unknown}". Choose from: ${Object.keys(SUITES).join(', ')}.`);
  process.exit(1);
}

const figure = (value) => Number(value.toPrecision(3)).toLocaleString('en', { maximumSignificantDigits: 3 });

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}\n`);
console.log('| Work | Koru | Baseline | Ratio | Target | |\n| --- | --- | --- | --- | --- | --- |');
for (const name of names) {
  const output = run(process.execPath, [`tools/bench/${SUITES[name]}`], { stdio: ['ignore', 'pipe', 'inherit'] });
  for (const line of output.split('\n').filter((it) => it.startsWith('{'))) {
    const { row, ours, baseline, unit, target } = JSON.parse(line);
    const ratio = ours / baseline;
    const cells = [
      row,
      `${figure(ours)} ${unit}`,
      baseline ? `${figure(baseline)} ${unit}` : '',
      baseline ? figure(ratio) : '',
      target ?? '',
      target ? (ratio <= target ? 'met' : 'missed') : '',
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
}
