import { isIP } from 'node:net';

/** As the command line or Nx gives them. */
export interface ServerOptions {
  readonly port?: number | string | undefined;
  /** True for every address of this machine. */
  readonly host?: boolean | string | undefined;
  /** True for the usual port. */
  readonly inspect?: boolean | number | string | undefined;
}

export interface Settings {
  readonly port: number;
  readonly address: string;
  /** Whether other machines may connect, so that an app must know the secret. */
  readonly isShared: boolean;
  readonly inspectorPort: number | undefined;
}

export const LOOPBACK = '127.0.0.1';
export const EVERY_ADDRESS = '0.0.0.0';

/** What is wrong with the options, if anything is. */
export function settingsProblem({ port, host, inspect }: ServerOptions): string | undefined {
  for (const given of [port, typeof inspect === 'boolean' ? undefined : inspect]) {
    if (given !== undefined && !(/^\d+$/.test(String(given)) && Number(given) <= 65535))
      return `${JSON.stringify(given)} is no port. Give a number up to 65535, or 0 to let the system choose.`;
  }
  if (typeof host === 'string' && host !== 'localhost' && !isIP(host))
    return `${JSON.stringify(host)} is no IP address. Give one of this machine's, or --host alone for all of them.`;
  return undefined;
}

export function settingsOf({ port = 8123, host = false, inspect = false }: ServerOptions): Settings {
  return {
    port: Number(port),
    address: host === true ? EVERY_ADDRESS : !host || host === 'localhost' ? LOOPBACK : host,
    isShared: host !== false,
    inspectorPort: inspect === false ? undefined : inspect === true ? 9229 : Number(inspect),
  };
}
