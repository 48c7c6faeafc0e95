import { sourceStack } from '../basics/stack.js';
import { log, type LogLevel, now } from '../host/host-services.js';
import { inspect } from './inspect.js';

const counts = new Map<string, number>();
const starts = new Map<string, number>();

function format([first, ...rest]: unknown[]): string {
  const fill = (found: string) => {
    if (found === '%%') return '%';
    if (!rest.length) return found;
    const value = rest.shift();
    if (found === '%c') return '';
    if (found === '%i') return String(parseInt(String(value)));
    return found === '%d' || found === '%f' ? String(Number(value)) : show(value);
  };
  const head = typeof first === 'string' && rest.length ? first.replace(/%[sdifoOjc%]/g, fill) : show(first);
  return [head, ...rest.map(show)].join(' ');
}

function show(value: unknown): string {
  try {
    return typeof value === 'string' ? value : inspect(value);
  } catch {
    // A proxy, or an error's getter, may throw. A line in the log is not worth a failure.
    return '[object]';
  }
}

function at(level: LogLevel): (...values: unknown[]) => void {
  return (...values) => log(level, values.length ? format(values) : '');
}

function logTime(label = 'default'): void {
  log('info', `${label}: ${(now() - (starts.get(label) ?? NaN)).toFixed(3)}ms`);
}

export const console = {
  debug: at('debug'),
  trace(...values: unknown[]) {
    // The code that the bridge compiles at run time has frames too, which name no file.
    const frames = sourceStack(new Error().stack ?? '').match(/^.*\.\w+:\d+\)?$/gm) ?? [];
    log('debug', [values.length ? `Trace: ${format(values)}` : 'Trace', ...frames].join('\n'));
  },
  log: at('info'),
  info: at('info'),
  dir: at('info'),
  table: at('info'),
  group: at('info'),
  groupCollapsed: at('info'),
  groupEnd() {},
  warn: at('warn'),
  error: at('error'),
  assert(condition: unknown, ...values: unknown[]) {
    if (!condition) log('error', `Assertion failed${values.length ? `: ${format(values)}` : ''}`);
  },
  count(label = 'default') {
    counts.set(label, (counts.get(label) ?? 0) + 1);
    log('info', `${label}: ${counts.get(label)}`);
  },
  countReset: (label = 'default') => void counts.delete(label),
  time: (label = 'default') => void starts.set(label, now()),
  timeLog: logTime,
  timeEnd(label = 'default') {
    logTime(label);
    starts.delete(label);
  },
};
