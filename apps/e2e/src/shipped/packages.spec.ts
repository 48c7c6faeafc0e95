import { Folder } from '../support/folder.js';
import { tarball } from '../support/workspace.js';

describe.each(['koru', 'koru-runtime'])('the tarball of %s', (name) => {
  it('passes publint', () => {
    expect(new Folder('lint').run(`publint run "${tarball(name)}" --strict`)).not.toMatch(/Warnings|Errors/);
  });

  it('passes are-the-types-wrong', () => {
    const output = new Folder('lint').run(`attw "${tarball(name)}" --no-definitely-typed`);
    expect(output).toContain('No problems found');
  });
});
