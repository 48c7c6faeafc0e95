import fc from 'fast-check';
import { randomApi, sourceOf } from '../support/random-api.js';
import { summaryOf } from '../support/summary.js';
import { Workspace } from '../support/workspace.js';

const SEED = Number(process.env.KORU_SEED ?? 1);
const APIS = Number(process.env.KORU_APIS ?? 12);

async function read(files) {
  const { api, text } = await new Workspace(files).generate({ edition: 2 });
  if (!api) throw new Error(`${text}\n${Object.values(files).join('\n')}`);
  const aliases = api.types.flatMap(({ name, aliases = [] }) => aliases.map((it) => [`alias ${it.name}`, name]));
  const relatives = api.wrappers.map((it) => [
    it.id,
    [it.extends, ...it.implements.map(({ nativeId }) => nativeId)].join(),
  ]);
  return { ...summaryOf(api, { sortCases: true }), ...Object.fromEntries([...aliases, ...relatives]) };
}

describe.each(fc.sample(fc.noBias(fc.nat()), { seed: SEED, numRuns: APIS }))(
  'the random API %d, in edition 2,',
  (seed) => {
    const api = randomApi(seed);
    let plain;

    beforeAll(async () => {
      plain = await read(sourceOf(api, {}));
      expect(Object.keys(plain).length).toBeGreaterThan(30);
    });

    it('has the same forms and names when its declarations, members, cases and files are reordered', async () => {
      expect(await read(sourceOf(api, { shuffle: seed + 1 }))).toEqual(plain);
    });

    it('has the same when its tags move to re-exports', async () => {
      expect(await read(sourceOf(api, { tagExports: true }))).toEqual(plain);
    });

    it('keeps them all when each class gains a member', async () => {
      const larger = await read(sourceOf(api, { addMembers: true }));
      expect(larger).toMatchObject(plain);
      expect(Object.keys(larger).filter((it) => it.endsWith('.aaa')).length).toBeGreaterThan(1);
    });
  },
);
