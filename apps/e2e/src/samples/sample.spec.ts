import { execFileSync } from 'node:child_process';
import { checkout, cleanEnvironment } from '../support/environment.js';
import { Folder } from '../support/folder.js';

const inCheckout = (...args) =>
  execFileSync(process.execPath, args, { cwd: checkout, env: cleanEnvironment(), encoding: 'utf-8' });

describe('the sample', () => {
  it('shows success, failure and cancellation through RxJS', () => {
    const output = inCheckout('apps/sample/node/dist/main.js');
    const things = [0, 1, 2].map((count) => `next: Thing(count=${count})\n`).join('');
    expect(output).toContain(`# A stream of three\n${things}complete!\ndisposed!\n`);
    expect(output).toContain('error: oh no!\ndisposed!\n');
    expect(output).toContain('next: Thing(count=0)\nerror: oops!\ndisposed!\n');
    expect(output).toContain('next: Thing(count=1) (open streams: 1)\ncancelled! (open streams: 0)\n');
    expect(output).toContain('next: 0\nnext: 1\nnext: 2\ncomplete!\ndisposed!\nvalue: 2\n');
  });

  it('can be published again, and a fresh install gets the new release', () => {
    const consumer = new Folder('sample-consumer').write({
      'package.json': {},
      'main.mjs': `
        import { ThingRepository } from '@koru/sample-shared';
        import { ThingRepositoryIos } from '@koru/sample-shared-native';
        console.log(JSON.stringify(await new ThingRepositoryIos(new ThingRepository()).getThing(true).toPromise()));`,
    });
    const first = consumer.run('npm view @koru/sample-shared-native version').trim();
    const output = inCheckout('tools/registry/publish.mjs', `--port=${new URL(process.env.KORU_E2E_REGISTRY).port}`);
    consumer.run('npm install @koru/sample-shared-native');

    const { version } = consumer.readJson('node_modules/@koru/sample-shared-native/package.json');
    expect(version).not.toBe(first);
    expect(output).toContain(`as ${version} to`);
    expect(consumer.run('node main.mjs')).toBe('{"count":0}\n');
  });
});
