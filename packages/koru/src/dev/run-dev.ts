import {
  checkOptions,
  Code,
  DiagnosticError,
  error,
  type GenerateOptions,
  type LiveListener,
  LiveModule,
} from '@koru/compiler';
import { reportDiagnostics } from '../generation/report.js';
import { Apps } from './apps.js';
import { converse } from './connection.js';
import { Debugger } from './debugger/debugger.js';
import { listen } from './server/listen.js';
import { secretOf } from './server/secret.js';
import { type ServerOptions, type Settings, settingsOf, settingsProblem } from './settings.js';
import { Terminal } from './terminal.js';

export interface DevOptions extends Omit<GenerateOptions, 'check'>, ServerOptions {}

interface Surroundings {
  readonly terminal: Terminal;
  readonly remote: Debugger | undefined;
  readonly cwd: string;
}

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** What the command and the executor both do. It serves until the process is told to stop, and says whether it could. */
export async function runDev({ port, host, inspect, ...options }: DevOptions, cwd: string): Promise<boolean> {
  try {
    const problem = settingsProblem({ port, host, inspect }) ?? targetsProblem(checkOptions(options));
    if (problem) throw new DiagnosticError(error(Code.BadOption, problem));
    await serve(options, settingsOf({ port, host, inspect }), cwd);
    return true;
  } catch (failure) {
    if (!(failure instanceof DiagnosticError)) throw failure;
    reportDiagnostics(failure.diagnostics, cwd);
    return false;
  }
}

/** A generation without them would also remove the packages that the apps were built from. */
function targetsProblem({ targets }: ReturnType<typeof checkOptions>): string | undefined {
  if (targets.some((it) => it !== 'ts')) return undefined;
  return 'koru dev serves Swift and Kotlin apps. Give the targets that they were generated with, as in --targets swift,kotlin.';
}

async function serve(options: GenerateOptions, settings: Settings, cwd: string): Promise<void> {
  // The bundler is a Go program, and with its usual setting spends a third of a reload on collecting garbage.
  process.env.GOGC ??= '400';
  const terminal = new Terminal(options, cwd);
  const { inspectorPort: port } = settings;
  const remote = port === undefined ? undefined : await Debugger.start(port, options.outDir, terminal);
  try {
    await serveApps(options, settings, { terminal, remote, cwd });
  } finally {
    remote?.close();
  }
}

async function serveApps(
  options: GenerateOptions,
  settings: Settings,
  { terminal, remote, cwd }: Surroundings,
): Promise<void> {
  const listener = await listen(settings, {
    secret: settings.isShared ? secretOf(options.sourceDir) : undefined,
    onConnection: (socket) => converse(socket, apps),
    onRefusal: (reason) => terminal.sayRarely(`Refused a connection, since ${reason}.`),
  });

  let isAnnounced = false;
  const events: LiveListener = {
    onRead(round) {
      terminal.startRound();
      return apps.serveAll(round);
    },
    onGenerated(result) {
      terminal.generated(result);
      if (isAnnounced) return;
      isAnnounced = true;
      // Only now can an app that starts be answered in time.
      if (remote) console.log(remote.advice);
      announce(listener.urls, settings);
    },
  };
  const module = new LiveModule(options, events, remote !== undefined);
  const apps: Apps = new Apps(module, terminal, cwd, remote);

  await stopSignal();
  listener.close();
  await module.close();
}

function announce(urls: readonly string[], { isShared }: Settings): void {
  console.log(`\nSet the engine's devServer to${urls.length > 1 ? ' one of these' : ''}:\n\n${urls.join('\n')}\n`);
  console.log(
    isShared
      ? 'Whoever has this URL can read your code, so keep it out of version control.'
      : "In Android's emulator, 10.0.2.2 takes the place of 127.0.0.1. For a phone on the network, add --host.",
  );
  console.log('Watching for changes. Press Ctrl-C to stop.\n');
}

/** A second signal ends the process at once, as it would without us. */
function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = () => {
      for (const signal of SIGNALS) process.off(signal, stop);
      resolve();
    };
    for (const signal of SIGNALS) process.on(signal, stop);
  });
}
