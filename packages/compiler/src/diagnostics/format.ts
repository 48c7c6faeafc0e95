import { relative, sep } from 'node:path';
import { styleText } from 'node:util';
import type { Diagnostic, Location } from './diagnostic.js';

export interface FormatOptions {
  /** Paths are shown relative to this folder. */
  readonly cwd: string;
  readonly colour?: boolean;
}

type Paint = (style: 'red' | 'yellow' | 'cyan' | 'gray', text: string) => string;

/** Lays diagnostics out as `file:line:column - error KORU1234: message`, each with its code frame. */
export function formatDiagnostics(diagnostics: readonly Diagnostic[], { cwd, colour }: FormatOptions): string {
  const paint: Paint = (style, text) => (colour ? styleText(style, text, { validateStream: false }) : text);
  return diagnostics
    .map(({ severity, code, message, location }) => {
      const tone = severity === 'error' ? 'red' : 'yellow';
      const summary = `${paint(tone, severity)} ${paint('gray', `KORU${code}:`)} ${message}`;
      if (!location) return summary;
      const file = relative(cwd, location.file).replaceAll(sep, '/') || '.';
      const place = `${paint('cyan', file)}:${location.line}:${location.column}`;
      return `${place} - ${summary}${codeFrame(location, (text) => paint(tone, text))}`;
    })
    .join('\n\n');
}

function codeFrame({ line, column, excerpt }: Location, paint: (text: string) => string): string {
  if (!excerpt) return '';
  const gutter = String(line);
  // Tabs stay tabs, so that the underline sits right at any tab width.
  const indent = excerpt.text.slice(0, column - 1).replace(/[^\t]/g, ' ');
  const underline = '~'.repeat(Math.max(1, Math.min(excerpt.length, excerpt.text.length - indent.length)));
  return `\n\n  ${gutter} | ${excerpt.text}\n  ${' '.repeat(gutter.length)} | ${indent}${paint(underline)}`;
}
