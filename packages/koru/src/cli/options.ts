// An option of a command is declared once, in the schema.json of the executor that does the same work. There,
// `x-flag` spells it for the command line, as the help shows it. An option without `x-flag` is for Nx alone.

import type { ServerOptions } from '../dev/settings.js';
import devSchema from '../executors/dev/schema.json';
import generateSchema from '../executors/generate/schema.json';
import publishSchema from '../executors/publish/schema.json';
import updateSchema from '../executors/update/schema.json';
import type { PublishOptions } from '../publish/publish.js';
import type { UpdateOptions } from '../update/options.js';
import type { GenerateOptions } from '../workspace/wrapper-target.js';

interface Declaration {
  readonly type?: string;
  readonly description: string;
  readonly 'x-flag'?: string;
}

export interface Option {
  /** Its name in the code and in Nx, such as `outputPath`. */
  readonly key: string;
  /** Such as `-o, --out <dir>`. */
  readonly usage: string;
  readonly description: string;
  readonly long: string;
  readonly short: string | undefined;
  readonly takes: 'nothing' | 'text' | 'optional text' | 'list' | 'pairs';
}

/** The type makes it a compile error for a schema to lack an option that the code reads. */
function optionsOf<Read>(declarations: Record<keyof Read, Declaration>): Option[] {
  return Object.entries<Declaration>(declarations).flatMap(([key, { type, description, 'x-flag': usage }]) => {
    if (!usage) return [];
    const [, short, long = '', value] = /^(?:-(\w), )?--(\S+)(?: ([<[]).+)?$/.exec(usage) ?? [];
    const text = value === '[' ? 'optional text' : 'text';
    const takes = !value ? 'nothing' : type === 'array' ? 'list' : type === 'object' ? 'pairs' : text;
    return { key, usage, description, long, short, takes };
  });
}

const GENERATE_OPTIONS = optionsOf<GenerateOptions>(generateSchema.properties);

/** What `dev` has beside the options of `generate`. */
export const SERVER_OPTIONS = optionsOf<ServerOptions>(devSchema.properties);

/** Each command, with the most operands that it takes. */
export const COMMANDS = {
  generate: { operands: 1, options: GENERATE_OPTIONS },
  dev: {
    operands: 1,
    options: [...GENERATE_OPTIONS.filter(({ key }) => key !== 'check' && key !== 'watch'), ...SERVER_OPTIONS],
  },
  diff: {
    operands: 2,
    options: optionsOf({ json: { 'x-flag': '--json', description: 'Print the changes as JSON.' } }),
  },
  publish: { operands: 1, options: optionsOf<PublishOptions>(publishSchema.properties) },
  'update keygen': { operands: 0, options: updateOptions((it) => it === 'outputPath') },
  'update publish': { operands: 1, options: updateOptions((it) => it !== 'outputPath' && it !== 'json') },
  'update rollback': {
    operands: 0,
    options: updateOptions((it) => /^(for|key|to|expires|swiftGit|maven|mavenId|name|kotlinPackage|dryRun)$/.test(it)),
  },
  'update list': { operands: 0, options: updateOptions((it) => it === 'to' || it === 'json') },
  init: { operands: 0, options: [] as Option[] },
};

function updateOptions(isTaken: (key: keyof UpdateOptions) => boolean): Option[] {
  return optionsOf<UpdateOptions>(updateSchema.properties).filter(({ key }) => isTaken(key as keyof UpdateOptions));
}

export const GENERAL_OPTIONS = optionsOf({
  help: { 'x-flag': '-h, --help', description: 'Show this text.' },
  version: { 'x-flag': '-v, --version', description: 'Show the version.' },
});
