import { parseArgs } from 'node:util';
import { commaList } from '../comma-list.js';

export interface GenerateCommand {
  readonly kind: 'generate';
  readonly source: string;
  readonly out: string;
  readonly targets?: string[];
  readonly name?: string;
  readonly kotlinPackage?: string;
  readonly check: boolean;
}

export type Command = GenerateCommand | { kind: 'help' } | { kind: 'version' } | { kind: 'mistake'; message: string };

const OPTIONS = {
  out: { type: 'string', short: 'o' },
  targets: { type: 'string', multiple: true },
  name: { type: 'string' },
  'kotlin-package': { type: 'string' },
  check: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const mistake = (message: string): Command => ({ kind: 'mistake', message });

export function parseCommand(args: string[]): Command {
  let parsed;
  try {
    parsed = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (cause) {
    // Node's first sentence names the option; the rest is advice on `--` that would mislead here.
    return mistake(`${(cause as Error).message.split(/\.\s/)[0]}.`);
  }
  const { values, positionals } = parsed;
  const [command, source, extra] = positionals;

  if (values.help || command === 'help') return { kind: 'help' };
  if (values.version) return { kind: 'version' };
  if (command === undefined) return mistake('Name a command: koru generate <dir> --out <dir>.');
  if (command !== 'generate') return mistake(`Unknown command '${command}'.`);
  if (!source) return mistake('Name the folder of the annotated source: koru generate <dir> --out <dir>.');
  if (extra !== undefined) return mistake(`Unexpected argument '${extra}': generate reads one folder.`);
  if (!values.out) return mistake('Say where to write, with --out <dir>.');
  return {
    kind: 'generate',
    source,
    out: values.out,
    targets: values.targets && commaList(values.targets),
    name: values.name,
    kotlinPackage: values['kotlin-package'],
    check: values.check ?? false,
  };
}
