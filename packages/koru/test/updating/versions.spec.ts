import { execFileSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { delimiter } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ShopTeam } from '../support/shop-team.js';

jest.setTimeout(120_000);
const team = new ShopTeam();
const [GIT, MAVEN] = [`--swift-git ${team.path('shop.git')}`, `--maven ${pathToFileURL(team.path('maven'))}`];
const PACKAGE = '--kotlin-package com.acme';

async function publishVersion(folder: string, version: string): Promise<string> {
  const PATH = team.path('bin') + delimiter + process.env.PATH;
  const { ending, output } = await team.start(`publish ${folder} --release ${version} ${GIT} ${MAVEN}`, { PATH });
  expect([ending, output]).toEqual([0, expect.stringMatching(/ublished/)]);
  return output;
}

beforeAll(async () => {
  execFileSync('git', ['init', '--quiet', '--bare', team.path('shop.git')]);
  // It stands in for Maven, and compiles nothing. The conformance suite updates a version that Maven did compile.
  team.write('bin/mvn', '#!/bin/sh\n');
  chmodSync(team.path('bin/mvn'), 0o755);
  for (const folder of ['old', 'first']) {
    team.edit(`'${folder}'`);
    await team.release(folder, { targets: ['swift', 'kotlin'], kotlinPackage: 'com.acme' });
  }
  team.remove('old/.koru-wire.json');
  expect(await publishVersion('old', '0.9.0')).toMatch(/warning KORU7102.*will not find 0\.9\.0/);
  await publishVersion('first', '1.0.0');
});

it('builds for a version what it builds for its folder, on the hosts whose repositories are named', async () => {
  expect(await team.publish('one', `--for 1.0.0 ${GIT}`)).toMatch(/^ok: Shop 1\.0\.0 for Swift.*\nPublished/);
  expect(team.live('first', 'kotlin')).toEqual([]);
  expect(await team.publish('one', `--for v1.0.0 ${MAVEN} ${PACKAGE}`)).toMatch(/^ok: Shop 1\.0\.0 for Kotlin/);
  expect(await team.publish('one', '--for first')).toMatch(/^ok.*live already.*\n.*live already/);

  await team.rollBack('--for', '1.0.0', ...GIT.split(' '));
  expect([team.live('first', 'swift'), team.live('first', 'kotlin')]).toEqual([[], ['one']]);
});

it('refuses a version that is not there, or has no record', async () => {
  const reasons = [
    [`--for 0.9.0 ${GIT}`, /0\.9\.0 of .*shop\.git has no record.*before Koru recorded/],
    [`--for 0.9.0 ${MAVEN} ${PACKAGE}`, /0\.9\.0 of com\.acme:shop at .* has no record/],
    [`--for 1.0.0 --for 1.0.1 ${GIT}`, /has no version 1\.0\.1\. Its latest are 0\.9\.0, 1\.0\.0/],
    [`--for 1.0.1 ${MAVEN} ${PACKAGE}`, /has no version 1\.0\.1\. Its latest/],
    [`--for 1.0.0 ${MAVEN}`, /shop:shop at .* has no version.*--kotlin-package/],
  ] as const;
  for (const [flags, reason] of reasons) expect(await team.publish('one', flags)).toMatch(reason);
  expect(await team.publish('one', `--for 1.0.0 --swift-git file://me:s3cret@${team.root}/absent`)).not.toContain(
    's3cret',
  );
  expect(team.has('cdn')).toBe(false);
});

it('takes a release for the same, with or without its record', async () => {
  const record = team.read('first/.koru-wire.json');
  team.remove('first/.koru-wire.json');
  const printed = await publishVersion('first', '1.0.0');
  team.write('first/.koru-wire.json', record);
  expect(printed.match(/Already published/g)).toHaveLength(2);
});
