import { DiagnosticError, formatDiagnostics } from '@koru/compiler';
import type { Tree } from '@nx/devkit';

/** Nx prints the message of what a generator throws, and writes none of the tree. This puts diagnostics in it. */
export async function withReadableErrors<T>(tree: Tree, generate: () => Promise<T>): Promise<T> {
  try {
    return await generate();
  } catch (cause) {
    if (cause instanceof DiagnosticError) cause.message = formatDiagnostics(cause.diagnostics, { cwd: tree.root });
    throw cause;
  }
}
