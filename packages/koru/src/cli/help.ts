export const HELP = `Koru generates typed, cancellable wrappers for annotated TypeScript.

Usage
  koru generate <dir> --out <dir> [options]

Options
  -o, --out <dir>              Where to write. Files that Koru did not generate are never touched.
      --targets <list>         Languages, separated by commas: ts, swift, kotlin. Default: ts.
      --name <name>            The native module's name. Default: the source's name, in PascalCase.
      --kotlin-package <name>  The package of the Kotlin sources.
      --check                  Write nothing; fail if the output is out of date.
  -h, --help                   Show this text.
  -v, --version                Show the version.

Example
  koru generate libs/shop --out libs/shop-native/generated

Exit status
  0 on success, 1 if there are errors or --check finds stale output, 2 for a wrong command line.`;
