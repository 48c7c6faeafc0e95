import { Code, DiagnosticError, error } from '@koru/compiler';
import { reportDiagnostics } from '../generation/report.js';
import { generateKeys } from './keys.js';
import { listUpdates } from './list.js';
import type { UpdateCommand, UpdateRequest } from './options.js';
import { publishUpdate } from './publish-update.js';
import { rollBack } from './rollback.js';

const COMMANDS: Record<UpdateCommand, (request: UpdateRequest) => void | Promise<void>> = {
  keygen: generateKeys,
  publish: publishUpdate,
  rollback: rollBack,
  list: listUpdates,
};

/** What the command and the executor both do. Says whether it succeeded. */
export async function runUpdate(request: UpdateRequest): Promise<boolean> {
  try {
    await COMMANDS[request.command](request);
    return true;
  } catch (cause) {
    const { syscall, message } = cause as NodeJS.ErrnoException;
    if (cause instanceof DiagnosticError) reportDiagnostics(cause.diagnostics, request.cwd);
    else if (syscall)
      reportDiagnostics([error(Code.WriteFailed, `${message}. Mend that, and run this again.`)], request.cwd);
    else throw cause;
    return false;
  }
}
