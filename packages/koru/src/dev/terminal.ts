import type { Diagnostic, GenerateOptions, GenerateResult, LiveBuild } from '@koru/compiler';
import { relative, sep } from 'node:path';
import { paint, reportDiagnostics, reportResult } from '../generation/report.js';
import type { AppError, Notes } from './frames.js';

const LONGEST_TEXT = 20_000;
const LONGEST_LINE = 200;
/** A device that is refused tries again twice a second. */
const QUIET_MS = 60_000;
/** A frame of either engine's stack ends in its place: `add@cart.ts:12`, or `at add (cart.ts:12)`. */
const LINE_OF_FRAME = /:(\d+)(?=\)?$)/;

type Tone = Parameters<typeof paint>[0];
type Texts = LiveBuild['texts'] | undefined;

/** Text from an app, in which nothing can drive the terminal or turn the direction of writing. */
export function harmless(text: string, longest = LONGEST_TEXT): string {
  const short = text.length > longest ? `${text.slice(0, longest)}… (${text.length - longest} more characters)` : text;
  return short
    .replaceAll('\r\n', '\n')
    .replace(
      /[^\P{Cc}\n\t]|[\u2028-\u202e\u2066-\u2069]/gu,
      (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
}

/** All that `koru dev` prints while it runs. */
export class Terminal {
  readonly #saidAt = new Map<string, number>();
  #shown = new Set<string>();
  #earlierWarnings = new Set<string>();
  /** Unset until the first generation has ended. */
  #wasBroken: boolean | undefined;

  constructor(
    private readonly options: GenerateOptions,
    private readonly cwd: string,
  ) {}

  /** A line about an app, or about the server. Further lines are indented, so that none can pass for one of ours. */
  say(who: string | undefined, text: string, tone?: Tone): void {
    const time = paint('gray', new Date().toTimeString().slice(0, 8));
    const body = harmless(text).replaceAll('\n', '\n    ');
    console.log(`${time} ${who ? `${paint('cyan', `[${who}]`)} ` : ''}${tone ? paint(tone, body) : body}`);
  }

  /** For what would otherwise be said at each attempt to connect. */
  sayRarely(text: string): void {
    const now = performance.now();
    for (const [said, at] of this.#saidAt) if (now - at > QUIET_MS) this.#saidAt.delete(said);
    if (this.#saidAt.has(text)) return;
    this.#saidAt.set(text, now);
    this.say(undefined, text, 'yellow');
  }

  log(who: string, level: string, text: string, texts: Texts): void {
    const tone = level === 'error' ? 'red' : level === 'warn' ? 'yellow' : undefined;
    this.say(who, `${level}: ${this.#withSource(text, texts)}`, tone);
  }

  error(who: string, heading: string, { name, message, stack }: AppError, texts: Texts): void {
    this.say(who, `${heading} ${name}: ${message}\n${this.#withSource(stack, texts)}`.trimEnd(), 'red');
  }

  notes(who: string, { kept, fresh, lost }: Notes): void {
    if (kept.length) this.say(who, `  Kept the state of ${kept.join(', ')}.`);
    const sentence = (reason: string) => reason.replace(/\.?$/, '.');
    for (const { name, reason } of fresh) this.say(who, `  ${name} starts afresh: ${sentence(reason)}`, 'yellow');
    for (const { name, reason } of lost) this.say(who, `  ${name} is lost: ${sentence(reason)}`, 'yellow');
  }

  /** The source has been read again, so each error is news once more. A warning is news only the first time. */
  startRound(): void {
    this.#shown = new Set(this.#earlierWarnings);
  }

  diagnostics(diagnostics: readonly Diagnostic[]): void {
    const news = diagnostics.filter((it) => !this.#shown.has(keyOf(it)));
    for (const it of news) this.#shown.add(keyOf(it));
    reportDiagnostics(news, this.cwd);
  }

  generated(result: GenerateResult): void {
    const { ok, diagnostics, written, removed } = result;
    this.diagnostics(diagnostics);
    if (ok) this.#earlierWarnings = new Set(diagnostics.map(keyOf));
    if (!ok) this.say(undefined, 'The generated files stay as they were, until a save mends the errors.', 'red');
    else if (this.#wasBroken !== false || written.length || removed.length)
      reportResult({ ...result, diagnostics: [] }, this.options, this.cwd);
    this.#wasBroken = !ok;
  }

  /** Makes each frame's path one that a terminal can open, and puts the text of its line under the first. */
  #withSource(stack: string, texts: Texts): string {
    let isFirst = true;
    const annotated = (frame: string) => {
      const found = LINE_OF_FRAME.exec(frame);
      if (!found) return frame;
      const { index, 1: line } = found;
      // A path may hold any of the characters that end a function's name, so the longest that is known wins.
      const starts = [0, ...[...frame.slice(0, index).matchAll(/[@( ]/g)].map((it) => it.index + 1)];
      const start = starts.find((it) => texts?.has(frame.slice(it, index)));
      const source = start === undefined ? undefined : texts?.get(frame.slice(start, index));
      if (!source) return frame;
      const placed = frame.slice(0, start) + relative(this.cwd, source.file).replaceAll(sep, '/') + frame.slice(index);
      const text = isFirst && source.text.split('\n')[Number(line) - 1]?.trim().slice(0, LONGEST_LINE);
      isFirst = false;
      return text ? `${placed}\n  ${line} | ${text}` : placed;
    };
    return harmless(stack).split('\n').map(annotated).join('\n');
  }
}

/** An edit moves a warning without changing it. */
function keyOf({ severity, code, message, location }: Diagnostic): string {
  return [code, message, location?.file, severity === 'error' && location?.line].join();
}
