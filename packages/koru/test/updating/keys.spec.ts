import { generateKeyPairSync } from 'node:crypto';
import { statSync, symlinkSync } from 'node:fs';
import { ShopTeam } from '../support/shop-team.js';

jest.setTimeout(120_000);
const team = new ShopTeam();

beforeAll(async () => {
  team.edit("'built in'");
  await team.release('1.0.0');
  await team.update('keygen --out next');
});

it('makes a private key that only its owner can read, and overwrites neither key', async () => {
  expect(statSync(team.path('keys/private.pem')).mode & 0o777).toBe(0o600);
  const pair = () => ['private', 'public'].map((it) => team.read(`keys/${it}.pem`));
  const before = pair();
  expect(before.map((it) => it.split('\n')[0])).toEqual(['-----BEGIN PRIVATE KEY-----', '-----BEGIN PUBLIC KEY-----']);
  expect(await team.update('keygen --out keys')).toMatch(/^failed.*KORU7101.*private\.pem exists/);
  expect(pair()).toEqual(before);

  team.write('half/public.pem', 'Mine');
  expect(await team.update('keygen --out half')).toMatch(/^failed.*public\.pem exists/);
  expect(team.has('half/private.pem')).toBe(false);
  expect(await team.update('keygen --out half/public.pem/keys')).toMatch(/^failed.*KORU5002.*ENOTDIR/);
});

it('says what is wrong with a key, and never prints one', async () => {
  const pem = (type, options = {}, encoding = {}) =>
    generateKeyPairSync(type, options).privateKey.export({ type: 'pkcs8', format: 'pem', ...encoding });
  const secret = { cipher: 'aes-128-cbc', passphrase: 'secret' };
  const keys = [
    [team.read('keys/public.pem'), 'is a public key'],
    [pem('ec', { namedCurve: 'P-256' }, secret), 'is encrypted'],
    [pem('ec', { namedCurve: 'P-256' }, { ...secret, type: 'sec1' }), 'is encrypted'],
    [pem('ec', { namedCurve: 'P-384' }), 'of the kind secp384r1'],
    [pem('ed25519'), 'of the kind ed25519'],
    [team.read('keys/private.pem').slice(0, 100), 'is no private key'],
    ['', 'is no private key'],
  ];
  for (const [text, problem] of keys) {
    team.write('bad/private.pem', text);
    expect(await team.publish('one', undefined, 'bad')).toMatch(new RegExp(`^failed.*KORU7101.*bad/.*${problem}`));
  }
  expect(await team.publish('one', undefined, 'absent')).toMatch(/cannot be read \(ENOENT\)/);
  expect(await team.update('rollback --to cdn --key keys')).toContain('is a folder');
  const text = team.read('keys/private.pem');
  for (const flags of [[`--key=${text}`], ['--key', text]]) {
    const printed = await team.update('rollback --to cdn', ...flags);
    expect(printed).toMatch(/^(failed|mistake)/);
    expect(printed).not.toContain(text.split('\n')[1]);
  }
  expect(team.has('cdn')).toBe(false);
});

it('refuses a key that would be served with the updates', async () => {
  team.write('cdn/keys/private.pem', team.read('keys/private.pem'));
  symlinkSync(team.path('keys/private.pem'), team.path('cdn/private.pem'));
  for (const folder of ['cdn/keys', 'cdn'])
    expect(await team.publish('one', undefined, folder)).toMatch(/^failed.*lies in the folder of updates/);
});

it('changes keys by signing with both, and warns when the old one is left out', async () => {
  await team.publish('one');
  expect(await team.publish('two', undefined, 'next')).toMatch(/^failed.*KORU7103.*none of the given keys.*old and/);
  expect(await team.publish('one', '--for 1.0.0 --key next/private.pem')).toMatch(/live already.*signed anew/);
  expect(team.payload('1.0.0', 'swift', 'next')).toEqual(team.payload());

  expect(await team.publish('two', undefined, 'next')).toMatch(/^ok.*KORU7106.*also signed by a key/);
  expect(team.payload('1.0.0', 'swift', 'next').updates).toHaveLength(2);
  expect(() => team.payload()).toThrow('has not signed it');
});

it('signs nothing on top of an altered manifest, and starts afresh above the sequence that devices have seen', async () => {
  await team.publish('one');
  const [file, { sequence, release }] = [team.manifestFile(), team.payload()];
  const signed = team.read(file);
  const alterations = [
    [signed.replace('"rollout":100', '"rollout":99'), 'none of the given keys'],
    [signed.replace(/\n.+\n/, '\n\n'), 'none of the given keys'],
    [signed.replace(release, 'f'.repeat(64)), 'another release'],
    [signed.replace('koru-update 1', 'koru-update 2'), 'has format 2'],
    [signed.slice(0, -20), 'is damaged'],
    ['<html>', 'is no manifest'],
  ];
  for (const [text, problem] of alterations) {
    team.write(file, text);
    for (const printed of [await team.publish('two'), await team.rollBack(), await team.rollBack('--for', '1.0.0')])
      expect(printed).toMatch(new RegExp(`^failed.*KORU7103.*${problem}.*delete it and publish again`));
    expect(team.read(file)).toBe(text);
  }
  team.remove(file);
  await team.publish('two');
  expect(team.payload().sequence).toBeGreaterThan(sequence);
});
