/** A piece of code whose result must be the same in Node and in each embedded engine. */
export type Probe = (serverUrl: string) => unknown;

/** The name of what a call throws. Engines word their messages differently. */
export async function thrownBy(call: () => unknown): Promise<string> {
  try {
    await call();
    return 'nothing';
  } catch (error) {
    return error instanceof Error ? error.name : String(error);
  }
}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
