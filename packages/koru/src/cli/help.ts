import { COMMANDS, GENERAL_OPTIONS, type Option, SERVER_OPTIONS } from './options.js';

function section(title: string, options: readonly Option[]): string {
  const lines = options.map(({ short, usage, description }) => {
    const flag = short ? usage : `    ${usage}`;
    return `  ${flag.padEnd(27)}  ${description}`;
  });
  return [title, ...lines].join('\n');
}

const SECTIONS = [
  ...Object.entries(COMMANDS).flatMap(([name, { options }]) => {
    if (name === 'dev')
      return section('Options of dev: those of generate but --check and --watch, and', SERVER_OPTIONS);
    return options.length ? section(`Options of ${name}`, options) : [];
  }),
  section('Other options', GENERAL_OPTIONS),
];

export const HELP = `Koru generates typed, cancellable wrappers for annotated TypeScript.

Usage
  koru generate <dir> --out <dir> [options]     Write the wrappers of the module in <dir>.
  koru dev <dir> --out <dir> [options]          Generate at each save, and reload the code in running apps.
  koru diff <old api.json> <new api.json>       List what changed, and whose code it breaks.
  koru publish <dir> --release <version> ...    Release the native libraries in the generated <dir>.
  koru update keygen --out <dir>                Make the pair of keys that updates are signed with.
  koru update publish <dir> --for <release> ... Build the module in <dir> for released apps, and sign it.
  koru update rollback --key <file> --to <dir>  Withdraw the last update.
  koru update list --to <dir>                   Show which updates are live.
  koru init                                     Add @koru/runtime to package.json, from where koru came.

${SECTIONS.join('\n\n')}

Example
  koru generate libs/shop --out libs/shop-native/generated --targets ts,swift --edition 2

Exit status
  0 on success; 1 for errors in the source, stale output, a breaking change, a failed release or a refused update; 2 for
  a wrong command line, or a file that diff cannot read.`;
