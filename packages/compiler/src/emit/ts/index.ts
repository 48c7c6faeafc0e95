import type { Api } from '../../model/api.js';
import type { GeneratedFile } from '../emitter.js';
import { LINT_EXEMPTION } from '../lint-exemption.js';
import { render } from '../template.js';
import { Imports } from './imports.js';
import { tsSide } from './side.js';
import { structuralHelpers } from './structural.js';
import { classView, functionView, interfaceView, providerView } from './views.js';

/** @param sourceRoot The way from the target's folder to the module's, for imports by relative path. */
export function emitTypeScript(whole: Api, sourceRoot: string): GeneratedFile[] {
  const api = tsSide(whole);
  const { wrappers } = api;
  const imports = new Imports(api, sourceRoot);
  const names = new Map(wrappers.map(({ id, wrapperInterface }) => [id, wrapperInterface?.name]));
  const view = {
    providers: api.scopeProviders.map((it) => providerView(imports, it)),
    interfaces: wrappers.flatMap((it) =>
      it.wrapperInterface ? interfaceView(imports, names, it, it.wrapperInterface.name) : [],
    ),
    classes: wrappers.flatMap((it) => (it.wrapperClass ? classView(imports, names, it, it.wrapperClass) : [])),
    helpers: structuralHelpers(wrappers),
    functions: api.functions.map((it) => functionView(imports, it)),
  };
  return [
    {
      path: 'index.ts',
      content: render('ts/index', { ...view, imports: imports.statements(), lintExemption: LINT_EXEMPTION }),
    },
  ];
}
