// The command line's parser reads this file, so it must not load the compiler.

export type UpdateCommand = 'keygen' | 'publish' | 'rollback' | 'list';

/** The options of `koru update` and of its executor, as executors/update/schema.json describes them. */
export interface UpdateOptions {
  readonly command: UpdateCommand;
  readonly outputPath?: string | undefined;
  readonly for?: readonly string[] | undefined;
  readonly key?: readonly string[] | undefined;
  readonly to?: string | undefined;
  readonly rollout?: number | string | undefined;
  readonly expires?: number | string | undefined;
  readonly sourceMaps?: string | undefined;
  readonly define?: Readonly<Record<string, unknown>> | undefined;
  readonly integers?: readonly string[] | undefined;
  readonly strict?: boolean | undefined;
  readonly swiftGit?: string | undefined;
  readonly maven?: string | undefined;
  readonly mavenId?: string | undefined;
  readonly name?: string | undefined;
  readonly kotlinPackage?: string | undefined;
  readonly dryRun?: boolean | undefined;
  readonly json?: boolean | undefined;
}

/** The options, with what the command's operand or an Nx library adds to them. */
export interface UpdateRequest extends UpdateOptions {
  /** The folder that paths are relative to. */
  readonly cwd: string;
  readonly source?: string | undefined;
  /** Where a library's generation writes, and what it defines today. */
  readonly generation?: { readonly outDir: string; readonly define: unknown } | undefined;
}

export const ADVICE = {
  source: 'Name the folder of the annotated source: koru update publish <dir> --for <release>.',
  outputPath: 'Say where to write the keys, with --out <dir>.',
  for: 'Say which release the update is for, with --for <generated folder or version>.',
  key: 'Give the private key, with --key <private.pem>.',
  to: 'Name the folder of updates, with --to <folder>.',
};

export type Needed = keyof typeof ADVICE;

const NEEDED: Record<UpdateCommand, readonly Needed[]> = {
  keygen: ['outputPath'],
  publish: ['source', 'for', 'key', 'to'],
  rollback: ['key', 'to'],
  list: ['to'],
};

/** A dry run without a key only asks whether the source fits. */
export function onlyChecksFit({ command, dryRun, key }: UpdateOptions): boolean {
  return command === 'publish' && dryRun === true && !key?.length;
}

/** What to add, if the command lacks something that it needs. */
export function missingOption(request: Omit<UpdateRequest, 'cwd'>): string | undefined {
  const needed = onlyChecksFit(request) ? (['source', 'for'] as const) : NEEDED[request.command];
  const missing = needed.find((it) => !request[it]?.length);
  return missing && ADVICE[missing];
}
