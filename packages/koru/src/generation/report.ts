import { formatDiagnostics, hasLost, TARGETS } from '@koru/compiler';
import type { Api, Diagnostic, GenerateOptions, GenerateResult } from '@koru/compiler';
import { relative, sep } from 'node:path';
import { styleText } from 'node:util';

/** The file with which each target is consumed, and what to do with it. */
const NEXT_STEPS: Record<string, (api: Api, options: GenerateOptions) => [entry: string, advice: string]> = {
  ts: () => ['ts/index.ts', 'Import the wrappers from here, or from the library around it.'],
  swift: ({ name }, { namedSwiftFolder }) => [
    `swift/${namedSwiftFolder ? `${name}/` : ''}Package.swift`,
    `Add this package to the app, then: import ${name}`,
  ],
  kotlin: () => ['kotlin/pom.xml', 'Run `mvn install` beside it, or include its folder in a Gradle build.'],
};

export function hasColours(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && stream.hasColors();
}

export function reportDiagnostics(diagnostics: readonly Diagnostic[], cwd: string): void {
  if (diagnostics.length === 0) return;
  console.error(`${formatDiagnostics(diagnostics, { cwd, colour: hasColours(process.stderr) })}\n`);
}

/** Tells the user how a run went, with paths relative to `cwd`. */
export function reportResult(result: GenerateResult, { outDir, check }: GenerateOptions, cwd: string): void {
  const { ok, diagnostics, api, written, removed, unchanged } = result;
  reportDiagnostics(diagnostics, cwd);
  const folder = relative(cwd, outDir).replaceAll(sep, '/') || '.';
  if (!ok || !api) {
    console.error(`Found ${count(diagnostics.filter(({ severity }) => severity === 'error').length, 'error')}.`);
  } else if (check) {
    console.log(`${folder} is up to date.`);
  } else {
    const functions = api.functions.length ? ` and ${count(api.functions.length, 'function')}` : '';
    const files = `${written.length} written, ${removed.length} removed, ${unchanged.length} unchanged`;
    console.log(
      `${paint('green', 'Generated')} ${count(api.wrappers.length, 'wrapper')}${functions} in ${folder} (${files}).`,
    );
  }
}

export function reportNextSteps({ api }: GenerateResult, options: GenerateOptions): void {
  const { targets = ['ts'], check } = options;
  if (!api || check) return;
  const steps = TARGETS.filter((target) => targets.includes(target)).flatMap((target) => {
    const step = NEXT_STEPS[target];
    return step ? [step(api, options)] : [];
  });
  const width = Math.max(...steps.map(([entry]) => entry.length));
  for (const [entry, advice] of steps) console.log(`  ${paint('cyan', entry.padEnd(width))}  ${advice}`);
}

/** A line for each wrapper that lacks something of its original. */
export function reportLosses({ coverage = [] }: GenerateResult): void {
  for (const { name, kept, members, parts, lostConstructor } of coverage.filter(hasLost)) {
    const notes = [lostConstructor && 'no constructor', parts > 0 && `${count(parts, 'part')} left out`];
    console.log([`${name}: ${kept} of ${count(members, 'member')}`, ...notes].filter(Boolean).join(', '));
  }
}

export function paint(colour: 'green' | 'cyan' | 'yellow' | 'red' | 'gray', text: string): string {
  return hasColours(process.stdout) ? styleText(colour, text) : text;
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
