const errors = Error as unknown as { captureStackTrace(target: object, above: unknown): void };

function fail(above: unknown): never {
  const error = new Error('Invalid.');
  errors.captureStackTrace(error, above);
  throw error;
}

/** As zod's `parse` does, it ends in a call, and asks for the frames that led to it. */
function parse(): never {
  return fail(parse);
}

/** @ToNativeClass */
export class Stacks {
  validate(): void {
    parse();
  }

  trace(): void {
    console.trace('at %d', 1);
  }
}
