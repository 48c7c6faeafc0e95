import { Folder } from '../support/folder.js';
import { NX_JSON, TOOLS } from '../support/workspace.js';

const QUESTION = /Which edition\?/;

describe('koru:wrap in a terminal', () => {
  const workspace = new Folder('terminal').useCheckoutPackages();
  const editionOf = (name) => workspace.readJson(`${name}-native/project.json`).targets.generate.options.edition;
  /** `script` runs a command on a pseudo-terminal. */
  const wrap = (name, flags = '') =>
    `script --quiet --return --command "nx g koru:wrap ${name} --targets=ts --skipInstall ${flags}" /dev/null`;

  /** Types each answer when its prompt has appeared, and waits for the last pattern. */
  async function converse(command, ...steps) {
    const terminal = workspace.start(command);
    try {
      for (const [prompt, answer] of steps) {
        await terminal.prints(prompt);
        if (answer) terminal.type(answer);
      }
    } finally {
      await terminal.stop();
    }
  }

  beforeAll(() => {
    delete workspace.env.CI;
    workspace.write({ 'package.json': { name: 'acme', devDependencies: TOOLS }, 'nx.json': NX_JSON });
    for (const name of ['offered', 'chosen', 'unanswered', 'flagged', 'integrated']) {
      workspace.write({
        [`${name}/project.json`]: { name },
        [`${name}/src/index.ts`]: '/** @ToNativeClass */\nexport class Cart {}\n',
      });
    }
  });

  it('offers edition 2', async () => {
    await converse(wrap('offered'), [QUESTION, '\r'], [/Next, run/]);
    expect(editionOf('offered')).toBe(2);
  });

  it('asks again after a wrong answer, takes edition 1, and does not ask about that library again', async () => {
    await converse(wrap('chosen'), [QUESTION, '7\r'], [/Choose 1 or 2[^]*Which edition/, '1\r'], [/Next, run/]);
    expect(workspace.run(wrap('chosen'))).not.toMatch(QUESTION);
    expect(editionOf('chosen')).toBe(1);
  });

  it('writes nothing if the input ends without an answer', async () => {
    await converse(wrap('unanswered'), [QUESTION, '\x04'], [/No edition was chosen/]);
    expect(workspace.has('unanswered-native')).toBe(false);
  });

  it.each([
    ['with --no-interactive', 'flagged', wrap('flagged', '--no-interactive')],
    ['in CI', 'integrated', `CI=1 ${wrap('integrated')}`],
  ])('does not ask %s, stays in edition 1, and says how to get 2', (_, name, command) => {
    expect(workspace.run(command)).toContain(`nx g koru:upgrade ${name}-native --edition=2`);
    expect(editionOf(name)).toBeUndefined();
  });
});
