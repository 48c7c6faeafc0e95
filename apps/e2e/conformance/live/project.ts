import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { generateOrFail } from '../support/host.js';
import { MAVEN_OPTIONS } from '../support/kotlin.js';
import { checkout, succeed } from '../support/run.js';
import { QUICK_BUILD, swift } from '../support/swift.js';
import { App } from './app.js';
import type { Command } from './program.js';

export type Host = 'swift' | 'kotlin';

/** It becomes the program that it is given, so the process keeps its id. */
const withSwift = join(checkout, 'tools/toolchains/with-swift');
const MODULE = join(__dirname, 'module');

/** A copy of the module that tests may edit, and an app that was built from it as it first was. */
export class Project {
  readonly generated: string;
  readonly sourceDir: string;
  readonly outDir: string;
  command: Command;

  constructor(readonly host: Host) {
    this.generated = join(__dirname, host, 'generated');
    this.sourceDir = join(this.generated, 'source');
    this.outDir = join(this.generated, 'out');
  }

  get source(): string {
    return join(this.sourceDir, 'index.ts');
  }

  async build(): Promise<void> {
    this.reset();
    const { sourceDir, outDir, host } = this;
    await generateOrFail({ sourceDir, outDir, name: 'Live', targets: [host], edition: 2, namedSwiftFolder: true });
    this.command = await (host === 'swift' ? this.buildSwift() : this.#buildKotlin());
  }

  /** Puts the source back as the app was built from it. */
  reset(): void {
    cpSync(join(MODULE, 'index.ts'), this.source);
  }

  /** Saves the source once, as an editor does, with each text replaced. */
  edit(...replacements: (readonly [old: string, now: string])[]): void {
    let text = readFileSync(this.source, 'utf-8');
    for (const [old, now] of replacements) {
      if (!text.includes(old)) throw new Error(`The source has no ${old}`);
      text = text.replace(old, () => now);
    }
    writeFileSync(join(this.generated, 'saved'), text);
    renameSync(join(this.generated, 'saved'), this.source);
  }

  /** The number of the first line of the source that holds the text. */
  lineOf(text: string): number {
    return readFileSync(this.source, 'utf-8').split(text)[0].split('\n').length;
  }

  launch(command = this.command): App {
    const homes = { XDG_CACHE_HOME: join(this.generated, 'cache'), XDG_DATA_HOME: join(this.generated, 'data') };
    return new App({ ...command, env: { ...homes, ...command.env } });
  }

  async buildSwift(configuration: 'debug' | 'release' = 'debug'): Promise<Command> {
    const folder = join(__dirname, 'swift');
    await succeed(swift, ['build', '--configuration', configuration, ...QUICK_BUILD], folder);
    // Apps on iOS get no JIT.
    return { file: withSwift, args: [join(folder, '.build', configuration, 'Driver')], env: { JSC_useJIT: '0' } };
  }

  async #buildKotlin(): Promise<Command> {
    const folder = join(this.outDir, 'kotlin');
    rmSync(join(folder, 'target'), { recursive: true, force: true });
    cpSync(join(__dirname, 'kotlin/src'), join(folder, 'src/main/kotlin'), { recursive: true });
    const listing = [
      'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath',
      '-Dmdep.outputFile=target/jars',
    ];
    const quickStart = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];
    await succeed('mvn', [...MAVEN_OPTIONS, 'compile', ...listing], folder, { MAVEN_OPTS: quickStart.join(' ') });
    const classPath = [join(folder, 'target/classes'), readFileSync(join(folder, 'target/jars'), 'utf-8')];
    return { file: 'java', args: ['-Xmx128m', ...quickStart, '-classpath', classPath.join(delimiter), 'DriverKt'] };
  }
}
