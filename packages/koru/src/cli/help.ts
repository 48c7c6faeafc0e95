export const HELP = `Koru generates typed, cancellable wrappers for annotated TypeScript.

Usage
  koru generate <dir> --out <dir> [options]     Write the wrappers of the module in <dir>.
  koru diff <old api.json> <new api.json>       List what changed, and whose code it breaks.
  koru publish <dir> --release <version> ...    Release the native libraries in the generated <dir>.
  koru init                                     Add @koru/runtime to package.json, from where koru came.

Options of generate
  -o, --out <dir>              Where to write. Files that Koru did not generate are never touched.
      --targets <list>         Languages, separated by commas: ts, swift, kotlin. Default: ts.
      --name <name>            The native module's name. Default: the source's name, in PascalCase.
      --kotlin-package <name>  The package of the Kotlin sources.
      --strict                 Fail if a wrapper would lose anything of its original.
      --open-enums             Give each native enum a case for a value that it does not know.
      --rename-cases           Name Swift's cases object, object2 and so on after what tells them apart.
      --named-swift-folder     Put the Swift package into swift/<name>, for an app that adds several.
      --min-ios <version>      The oldest iOS that the Swift package runs on. The default is 15.
      --no-minify              Leave the JavaScript in the native packages readable.
      --check                  Write nothing; fail if the output is out of date.
  -w, --watch                  Keep running, and generate again when the source changes.

Options of diff
      --json                   Print the changes as JSON.

Options of publish
      --release <version>      A semantic version, such as 1.2.3.
      --swift-git <url>        The git repository of the Swift package.
      --swift-rx-git <url>     The git repository of the RxSwift adapters.
      --maven <url>            The Maven repository: an https, http or file URL.
      --maven-id <id>          The server in Maven's settings.xml that has the credentials.
      --dry-run                Check and build, and change no repository.
      --force                  Let a release break the API without a major version.

Other options
  -h, --help                   Show this text.
  -v, --version                Show the version.

Example
  koru generate libs/shop --out libs/shop-native/generated --targets ts,swift

Exit status
  0 on success; 1 for errors in the source, stale output, a breaking change or a failed release; 2 for a wrong
  command line, or a file that diff cannot read.`;
