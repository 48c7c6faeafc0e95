import { Code, DiagnosticError, error, parseDefines, parseEdition, parseTargets } from '@koru/compiler';
import { commaList } from '../../generation/comma-list.js';

/** The options of `koru:wrap`, as its schema.json describes them. */
export interface WrapOptions {
  project?: string;
  all?: boolean;
  targets?: string[];
  edition?: number | string;
  classes?: string[];
  name?: string;
  directory?: string;
  importPath?: string;
  moduleName?: string;
  kotlinPackage?: string;
  define?: Readonly<Record<string, unknown>>;
  skipFormat?: boolean;
  skipInstall?: boolean;
}

const FOR_ONE_PROJECT = ['classes', 'name', 'importPath', 'moduleName', 'kotlinPackage'] as const;

const FORMS = {
  name: [/^(@[\w.-]+\/)?[A-Za-z0-9][\w.-]*$/, 'letters, digits and dashes, such as shop-native'],
  importPath: [/^(@[a-z0-9][a-z0-9._-]*\/)?[a-z0-9][a-z0-9._-]*$/, 'an npm package name, such as @acme/shop-native'],
  moduleName: [/^[A-Za-z]\w*$/, 'an identifier, such as Shop'],
  kotlinPackage: [/^[A-Za-z_]\w*(\.[A-Za-z_]\w*)*$/, 'identifiers and dots, such as com.shop'],
} as const;

export function badOption(message: string): DiagnosticError {
  return new DiagnosticError(error(Code.BadOption, message));
}

/** Checks the options, and splits the lists. A list that is empty counts as not given. */
export function normaliseOptions(given: WrapOptions): WrapOptions {
  const targets = commaList(given.targets ?? []);
  const classes = commaList(given.classes ?? []);
  const options = {
    ...given,
    // The library's entry point re-exports the TypeScript wrappers, so it cannot do without them.
    targets: targets.length > 0 ? parseTargets(commaList(['ts', ...targets])) : undefined,
    edition: given.edition === undefined ? undefined : parseEdition(given.edition),
    define: given.define === undefined ? undefined : parseDefines(given.define),
    classes: classes.length > 0 ? classes : undefined,
  };

  if (options.all && options.project) throw badOption('Give either a project or --all, not both.');
  const misplaced = options.all && FOR_ONE_PROJECT.find((option) => options[option] !== undefined);
  if (misplaced) throw badOption(`--${misplaced} is for one project, so it cannot go with --all. Name the project.`);

  for (const option of Object.keys(FORMS) as (keyof typeof FORMS)[]) {
    const [form, advice] = FORMS[option];
    const value = options[option];
    if (value !== undefined && !form.test(value)) throw badOption(`--${option} cannot be '${value}'. Use ${advice}.`);
  }
  return options;
}
