import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { codeBlocks } from '../support/docs.js';
import { checkout } from '../support/environment.js';
import { Folder } from '../support/folder.js';

const read = (path) => readFileSync(join(checkout, path), 'utf-8');

describe('the docs', () => {
  it("take the README's code from the samples", () => {
    const patterns = ['apps/sample/*.ts', 'apps/sample/*.swift', 'apps/sample/*.kt', 'apps/e2e/corpus/*.ts'];
    const files = execFileSync('git', ['ls-files', ...patterns], { cwd: checkout, encoding: 'utf-8' });
    const samples = files.trim().split('\n').map(read).join('\n');
    const lines = codeBlocks('README.md')
      .filter(({ language }) => ['ts', 'swift', 'kotlin'].includes(language))
      .flatMap(({ text }) => text.split('\n'))
      .map((line) => line.replace(/….*/, '').trim());
    expect(lines.length).toBeGreaterThan(5);
    expect(lines.filter((line) => !samples.includes(line))).toEqual([]);
  });

  it('quote the screens of both sample apps as they are', () => {
    const quoted = codeBlocks('docs/screens.md').filter(({ file }) => file);
    expect(quoted.map(({ language }) => language)).toEqual(['swift', 'kotlin']);
    for (const { file, text } of quoted) expect(read(file)).toContain(text);
  });

  it('have examples of the runtime that compile and run', () => {
    const folder = new Folder('docs').useCheckoutPackages().write({
      'main.mts': codeBlocks('docs/runtime.md')
        .map(({ text }) => text)
        .join('\n'),
      'tsconfig.json': { compilerOptions: { target: 'es2022', module: 'nodenext', strict: true, skipLibCheck: true } },
    });
    expect(folder.run('tsc && node main.mjs')).toBe('cancelled\n0\n1\n2\ncomplete\n0\n0\n');
  });

  it('link only to files that exist', () => {
    const pages = ['README.md', ...readdirSync(join(checkout, 'docs')).map((name) => `docs/${name}`)];
    const targets = pages
      .filter((page) => page.endsWith('.md'))
      .flatMap((page) =>
        [
          ...read(page)
            .replace(/```[^]*?```|`.*?`/g, '')
            .matchAll(/\]\((?!\w+:)([^)#]+)/g),
        ].map(([, to]) => join(dirname(page), to)),
      );
    expect(targets.filter((target) => !existsSync(join(checkout, target)))).toEqual([]);
  });
});
