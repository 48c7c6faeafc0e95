import { summaryOf } from '../support/summary.js';
import { Workspace } from '../support/workspace.js';

const EXPIRED = 'export class Expired extends Error { days = 1 }';

/** The file of the tag imports nothing. */
async function read(tag, entry, options = {}, files = {}) {
  const workspace = new Workspace({
    'lib/index.ts': `export * from './shop.js'; ${entry}`,
    'lib/errors.ts': EXPIRED,
    'lib/shop.ts': `/** @ToNativeClass */\nexport class Shop {\n/** @throws ${tag} */\npay() {} }`,
    ...files,
  });
  const { ok, api, text } = await workspace.generate({ edition: 2, targets: ['swift'], strict: true, ...options });
  return { ok, text, pay: api && summaryOf(api)['ShopNative.pay'] };
}

describe('a @throws whose file does not import the class', () => {
  const all = "export * from './errors.js';";

  it.each([
    ['{Expired} if it is late', all],
    ['Expired if it is late', all],
    ['{TypeError | errors.Expired}', all],
    ['{Late}', "export { Expired as Late } from './errors.js';"],
  ])('gives the type that the entry point exports: %s', async (tag, entry) => {
    const files = { 'lib/other.ts': EXPIRED };
    expect(await read(tag, entry, {}, files)).toEqual({ ok: true, text: '', pay: '() void throws Expired' });
  });

  it.each([
    ['{Missing}', {}, {}, /KORU4008.*Missing, which is no class of this module/],
    ['{Expired}', {}, { 'lib/other.ts': EXPIRED }, /KORU4008.*Expired, which is the name of several classes/],
    ['{Expired}', { edition: 1 }, {}, /KORU4007.*Expired, which edition 1 finds only if this file imports it/],
  ])('warns, without failing a strict build, if it gives none: %s %j', async (tag, options, files, warning) => {
    expect(await read(tag, '', options, files)).toEqual({
      ok: true,
      text: expect.stringMatching(warning),
      pay: '() void',
    });
  });

  it.each(['If it is late', '{string}', '{*}', '{RangeError}'])('takes %s for prose', async (tag) => {
    expect(await read(tag, all)).toEqual({ ok: true, text: '', pay: '() void' });
  });
});
