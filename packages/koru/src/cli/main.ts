import { shippedRuntime } from '../workspace/shipped-runtime.js';
import { parseCommand } from './arguments.js';
import { HELP } from './help.js';

/** Runs the `koru` command and gives its exit status. */
export async function main(args: string[]): Promise<number> {
  const command = parseCommand(args);
  switch (command.kind) {
    case 'help':
      console.log(HELP);
      return 0;
    case 'version':
      // The plugin and its runtime are released together, under one number.
      console.log(shippedRuntime().version);
      return 0;
    case 'mistake':
      console.error(`error KORU1003: ${command.message} Run \`koru --help\` for usage.`);
      return 2;
    // Each command is loaded late, because the compiler takes half a second to load.
    case 'init': {
      const { runInit } = await import('./init.js');
      return runInit() ? 0 : 1;
    }
    case 'update': {
      const { runUpdate } = await import('../update/run-update.js');
      return (await runUpdate({ ...command, cwd: process.cwd() })) ? 0 : 1;
    }
    case 'diff': {
      const { runDiff } = await import('./diff.js');
      return runDiff(command);
    }
    case 'publish': {
      const { runPublication } = await import('../publish/publish.js');
      return (await runPublication(command, process.cwd())) ? 0 : 1;
    }
    case 'dev': {
      const { runDevCommand } = await import('./dev.js');
      return (await runDevCommand(command)) ? 0 : 1;
    }
    case 'generate': {
      const { runGenerate } = await import('./generate.js');
      return (await runGenerate(command)) ? 0 : 1;
    }
  }
}
