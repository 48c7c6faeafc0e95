import { SourceMap } from 'node:module';
import { createContext, runInContext } from 'node:vm';
import { Workspace } from '../support/workspace.js';

jest.setTimeout(120_000);

const SOURCE = `function inner(): string {
  return String(new Error().stack);
}
/** @ToNativeFunction */
export function outer(): string {
  return inner();
}
Object.assign(globalThis, { stack: outer() });`;

async function generated(options) {
  const workspace = new Workspace({ 'lib/index.ts': SOURCE });
  await workspace.generate(options);
  return (path) => workspace.read(`out/${path}`);
}

it('gives each package its script, with a map that leads from a stack to the source', async () => {
  const read = await generated({ targets: ['swift', 'kotlin'] });
  const body = (script) => script.slice(script.indexOf('var koruLines')).split('\n//# sourceMappingURL=')[0];
  expect(read('swift/Sources/Lib/Bundle.swift')).toContain(body(read('swift/Sources/source-map/koru-bundle.js')));
  expect(body(read('kotlin/src/main/resources/lib/koru-bundle.js'))).toBe(
    body(read('kotlin/src/source-map/koru-bundle.js')),
  );

  for (const folder of ['swift/Sources/source-map', 'kotlin/src/source-map']) {
    const script = read(`${folder}/koru-bundle.js`);
    const map = new SourceMap(JSON.parse(read(`${folder}/${/sourceMappingURL=(.*)\n$/.exec(script)[1]}`)));
    const context = createContext({ koruHost() {}, koruAsync: { noteHelper() {} } });
    runInContext(script, context, { filename: 'koru-bundle.js' });
    const origins = [...context.stack.matchAll(/koru-bundle\.js:(\d+):(\d+)/g)]
      .map(([, line, column]) => map.findEntry(line - 1, column - 1))
      .map(({ originalSource, originalLine }) => `${originalSource}:${originalLine + 1}`);
    expect(origins.slice(0, 3)).toEqual(['index.ts:2', 'index.ts:6', 'index.ts:8']);
    // Only a module that captures stacks pays for mending them.
    expect(script).not.toContain('function captureStackTrace');
  }
});

it("keeps a caller's frame in Swift's readable bundle, by ending it in an assignment", async () => {
  const read = await generated({ targets: ['swift'], minify: false });
  expect(read('swift/Sources/Lib/Bundle.swift')).toContain('var koruResult; return koruResult = inner();');
});
