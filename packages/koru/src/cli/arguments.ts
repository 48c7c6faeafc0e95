import { parseArgs, type ParseArgsConfig } from 'node:util';
import type { DevOptions } from '../dev/run-dev.js';
import { settingsProblem } from '../dev/settings.js';
import { commaList } from '../generation/comma-list.js';
import type { Generation } from '../generation/run-generation.js';
import type { PublishOptions } from '../publish/publish.js';
import { withoutCredentials } from '../publish/redaction.js';
import { missingOption, type UpdateCommand, type UpdateRequest } from '../update/options.js';
import { COMMANDS, GENERAL_OPTIONS, type Option, SERVER_OPTIONS } from './options.js';

export interface GenerateCommand extends Omit<Generation, 'sourceDir' | 'outDir'> {
  readonly kind: 'generate';
  readonly source: string;
  readonly out: string;
}

export interface DevCommand extends Omit<DevOptions, 'sourceDir' | 'outDir'> {
  readonly kind: 'dev';
  readonly source: string;
  readonly out: string;
}

export interface DiffCommand {
  readonly kind: 'diff';
  readonly before: string;
  readonly after: string;
  readonly json: boolean;
}

export type Command =
  | GenerateCommand
  | DevCommand
  | DiffCommand
  | ({ kind: 'publish' } & PublishOptions)
  | ({ kind: 'update' } & Omit<UpdateRequest, 'cwd'>)
  | { kind: 'init' | 'help' | 'version' }
  | { kind: 'mistake'; message: string };

const FLAGS: ParseArgsConfig['options'] = Object.fromEntries(
  [...Object.values(COMMANDS).flatMap(({ options }) => options), ...GENERAL_OPTIONS].map(({ long, short, takes }) => [
    long,
    {
      type: takes === 'nothing' ? 'boolean' : 'string',
      multiple: takes === 'list' || takes === 'pairs',
      ...(short && { short }),
    },
  ]),
);

const mistake = (message: string): Command => ({ kind: 'mistake', message });
const isCommand = (name: string): name is keyof typeof COMMANDS => Object.hasOwn(COMMANDS, name);

export function parseCommand(args: string[]): Command {
  let parsed;
  try {
    parsed = parseArgs({ args: withEmptyValues(args), options: FLAGS, allowPositionals: true });
  } catch (cause) {
    // Node's first sentence names the option; the rest is advice on `--` that would mislead here.
    return mistake(`${(cause as Error).message.split(/\.\s/)[0]}.`);
  }
  const flags: Record<string, unknown> = parsed.values;
  const words = parsed.positionals[0] === 'update' ? 2 : 1;
  const [command, operands] = [parsed.positionals.slice(0, words).join(' '), parsed.positionals.slice(words)];

  if (flags.help || command === 'help') return { kind: 'help' };
  if (flags.version) return { kind: 'version' };
  if (!command || command === 'update') {
    const names = Object.keys(COMMANDS).filter((it) => it.startsWith(command));
    return mistake(`Name a command: ${names.join(', ')}.`);
  }
  if (!isCommand(command)) return mistake(`Unknown command '${command}'.`);

  const takes = COMMANDS[command];
  const given: Record<string, unknown> = {};
  for (const [flag, value] of Object.entries(flags)) {
    const option = takes.options.find(({ long }) => long === flag);
    if (!option) return mistake(`koru ${command} has no option --${flag}.`);
    const unpaired = option.takes === 'pairs' ? (value as string[]).find((it) => !it.includes('=')) : undefined;
    if (unpaired !== undefined) return mistake(`'${unpaired}' has no value. Write ${option.usage}.`);
    given[option.key] = valueOf(option, value);
  }
  if (operands.length > takes.operands)
    return mistake(`Unexpected argument '${withoutCredentials(operands[takes.operands] ?? '')}'.`);

  switch (command) {
    case 'generate':
      return generateCommand(operands, given);
    case 'dev':
      return devCommand(operands, given);
    case 'diff':
      return diffCommand(operands, given);
    case 'publish':
      return publishCommand(operands, given);
    case 'init':
      return { kind: 'init' };
    default:
      return updateCommand(command, operands, given);
  }
}

/** Node's parser knows no optional value. Such a value is a port or an address, so any other word is an operand. */
function withEmptyValues(args: readonly string[]): string[] {
  const flags = SERVER_OPTIONS.filter(({ takes }) => takes === 'optional text').map(({ long }) => `--${long}`);
  const isValue = (word = '') => /^([\d.]*\d|[\da-f]*:[\da-f:.]+|localhost)$/i.test(word);
  return args.map((word, index) => (flags.includes(word) && !isValue(args[index + 1]) ? `${word}=` : word));
}

function valueOf({ long, takes, usage }: Option, parsed: unknown): unknown {
  if (takes === 'optional text') return parsed || true;
  if (takes === 'pairs') return Object.fromEntries((parsed as string[]).map((it) => it.split(/=(.*)/s, 2)));
  if (Array.isArray(parsed)) return usage.endsWith('<list>') ? commaList(parsed) : parsed;
  return long.startsWith('no-') ? false : parsed;
}

const noSource = (command: string) =>
  mistake(`Name the folder of the annotated source: koru ${command} <dir> --out <dir>.`);
const NO_OUTPUT = mistake('Say where to write, with --out <dir>.');

function generateCommand([source]: string[], given: Partial<Generation & { outputPath: string }>): Command {
  const { outputPath: out, check = false, watch = false, ...others } = given;
  if (!source) return noSource('generate');
  return out ? { ...others, kind: 'generate', source, out, check, watch } : NO_OUTPUT;
}

function devCommand([source]: string[], given: Partial<DevOptions & { outputPath: string }>): Command {
  const { outputPath: out, ...others } = given;
  if (!source) return noSource('dev');
  const problem = settingsProblem(others);
  if (problem) return mistake(problem);
  return out ? { ...others, kind: 'dev', source, out } : NO_OUTPUT;
}

function diffCommand([before, after]: string[], { json = false }: Partial<DiffCommand>): Command {
  if (!before || !after) return mistake('Name two files: koru diff <old api.json> <new api.json>.');
  return { kind: 'diff', before, after, json };
}

function publishCommand([generated]: string[], { release, ...others }: Partial<PublishOptions>): Command {
  if (!generated) return mistake('Name the generated folder: koru publish <dir> --release <version>.');
  if (!release) return mistake('Give the version, with --release <version>.');
  if (!others.swiftGit && !others.maven) return mistake('Say where to publish: with --swift-git, --maven or both.');
  return { ...others, kind: 'publish', generated, release };
}

function updateCommand(words: `update ${UpdateCommand}`, [source]: string[], given: Partial<UpdateRequest>): Command {
  const request = { ...given, command: words.slice('update '.length) as UpdateCommand, source };
  const advice = missingOption(request);
  return advice ? mistake(advice) : { ...request, kind: 'update' };
}
