import { createInterface } from 'node:readline';

// These questions are not `x-prompt`s of the schema. Nx asks those before it knows whether the answer is needed, and
// it gives a script the same `default` that it offers to a person.

/** Nx sets NX_INTERACTIVE to false for `--no-interactive`. Some CI services give their jobs a terminal. */
export function canAsk(): boolean {
  const { stdin, stdout, env } = process;
  const isCi = !['', 'false', '0'].includes(env.CI ?? '');
  return Boolean(stdin.isTTY && stdout.isTTY) && env.NX_INTERACTIVE === 'true' && !isCi;
}

/** Gives undefined if the user presses Ctrl-C or Ctrl-D instead of answering. */
export function ask(question: string): Promise<string | undefined> {
  const terminal = createInterface(process.stdin, process.stdout);
  return new Promise((resolve) => {
    terminal.on('close', () => resolve(undefined));
    terminal.question(question, (answer) => {
      resolve(answer.trim());
      terminal.close();
    });
  });
}
