import { ShopTeam } from '../support/shop-team.js';

jest.setTimeout(120_000);
const team = new ShopTeam();
const live = () => ['1.0.0', '1.1.0', 'till'].map((it) => team.live(it).join());

beforeAll(async () => {
  for (const [release, name] of [['1.0.0'], ['1.1.0'], ['till', 'Till']]) {
    team.edit(`'in ${release}'`);
    await team.release(release, { name });
  }
  await team.update('keygen --out theirs');
});

it('undoes one publication at a time, on each release that got it, and never uses a number again', async () => {
  await team.publish('one', '--for 1.0.0 --for 1.1.0');
  await team.publish('two', '--for till');
  await team.publish('three', '--for 1.1.0');
  const { sequence } = team.payload('1.1.0');
  expect(await team.rollBack('--dry-run')).toContain('update 3 is withdrawn');
  expect(await team.rollBack()).toMatch(/^ok: Shop 1\.1\.0 .*update 3 is withdrawn\. Devices go back to update 1\./);
  expect(live()).toEqual(['one', 'one', 'two']);
  expect(team.payload('1.1.0').sequence).toBeGreaterThan(sequence);
  expect(await team.rollBack()).toMatch(/^ok: Till .*back to the built-in code/);
  expect(live()).toEqual(['one', 'one', '']);
  await team.rollBack();
  expect(live()).toEqual(['', '', '']);
  expect(await team.rollBack()).toMatch(/^failed.*KORU7105/);
  expect(await team.publish('one')).toContain('update 4 ');
});

it('is narrowed by a folder, or by what the list shows of a release', async () => {
  for (const text of ['one', 'two']) await team.publish(text, '--for 1.0.0 --for 1.1.0 --for till');
  await team.rollBack('--for', 'till');
  expect(live()).toEqual(['two,one', 'two,one', 'one']);
  await team.rollBack('--for', team.payload('1.1.0').release.slice(0, 8));
  expect(live()).toEqual(['two,one', 'one', 'one']);
  expect(await team.rollBack('--for', '1.0.0', '--for', 'till')).toMatch(/\nTill .*stays on update 1/);

  team.write('records/7.0.0.json', team.read('1.0.0/.koru-wire.json'));
  await team.publish('three', '--for records/7.0.0.json');
  await team.publish('four', '--for till');
  await team.rollBack('--for', '7.0.0');
  expect(live()).toEqual(['one', 'one', 'four,one']);
  expect(await team.rollBack('--for', 'tilt')).toMatch(/^failed.*KORU7102/);
});

it("leaves another key's module alone, but takes no older update for one that it cannot withdraw", async () => {
  await team.publish('one');
  await team.publish('two', '--for till', 'theirs');
  const theirs = team.read(team.manifestFile('till'));
  expect(await team.rollBack()).toMatch(/^ok: Shop 1\.0\.0/);
  expect(team.read(team.manifestFile('till'))).toBe(theirs);

  await team.publish('three');
  await team.publish('four', '--for 1.1.0', 'theirs');
  expect(await team.rollBack()).toMatch(/^failed.*KORU7103.*Shop 1\.1\.0.*name them with --for/);
  expect(team.live()).toEqual(['three']);
});

it('warns if devices cannot download the update that it goes back to', async () => {
  await team.publish('one');
  team.remove('cdn/code');
  await team.publish('two');
  expect(await team.rollBack()).toMatch(/^ok[^]*KORU7106.*no device can download update 1/);
});
