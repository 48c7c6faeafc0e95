import { formatDiagnostics, type Diagnostic, type generate } from '@koru/compiler';
import { relative, sep } from 'node:path';

type Result = Awaited<ReturnType<typeof generate>>;

interface Run {
  /** Paths are shown relative to this folder. */
  readonly cwd: string;
  readonly outDir: string;
  readonly check?: boolean;
}

export function reportDiagnostics(diagnostics: readonly Diagnostic[], cwd: string): void {
  if (diagnostics.length === 0) return;
  const colour = process.stderr.isTTY && process.stderr.hasColors();
  console.error(`${formatDiagnostics(diagnostics, { cwd, colour })}\n`);
}

/** Tells the user how a run went, in the same words for the command and the executor. */
export function reportResult({ ok, diagnostics, api, written, removed, unchanged }: Result, run: Run): void {
  reportDiagnostics(diagnostics, run.cwd);
  const folder = relative(run.cwd, run.outDir).replaceAll(sep, '/') || '.';
  if (!ok) {
    console.error(`Found ${count(diagnostics.filter(({ severity }) => severity === 'error').length, 'error')}.`);
  } else if (run.check) {
    console.log(`${folder} is up to date.`);
  } else {
    const functions = api?.functions.length ? ` and ${count(api.functions.length, 'function')}` : '';
    const files = `${written.length} written, ${removed.length} removed, ${unchanged.length} unchanged`;
    console.log(`Generated ${count(api?.wrappers.length ?? 0, 'wrapper')}${functions} in ${folder} (${files}).`);
  }
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
