import { join } from 'node:path';
import { checkout } from '../support/run.js';
import { Program } from './program.js';
import type { Project } from './project.js';

/** The real `koru dev`, on a project's source. */
export class DevServer extends Program {
  url: string;

  /** @param port By default the system chooses. */
  static async start(project: Project, port = '0', ...flags: string[]): Promise<DevServer> {
    const { sourceDir, generated, host } = project;
    const options = ['--out', join(generated, 'watched'), '--name', 'Live', '--targets', host, '--edition', '2'];
    const args = [join(checkout, 'packages/koru/bin/koru.js'), 'dev', sourceDir, ...options, '--port', port, ...flags];
    const server = new DevServer({ file: process.execPath, args }, generated);
    const address = /http:\/\/127\.0\.0\.1:\d+/;
    [server.url] = address.exec(await server.expectLine(address));
    return server;
  }

  get port(): string {
    return new URL(this.url).port;
  }
}
