import { isIPv6 } from 'node:net';
import { hostname, networkInterfaces } from 'node:os';
import { EVERY_ADDRESS, LOOPBACK, type Settings } from '../settings.js';

/** What a simulator or `adb reverse` calls this machine, and what Android's emulator and Genymotion do. */
const LOCAL_NAMES = ['localhost', LOOPBACK, '[::1]', '10.0.2.2', '10.0.3.2'];

const inUrl = (address: string) => (isIPv6(address) ? `[${address}]` : address);
const interfaces = () => Object.values(networkInterfaces()).flatMap((it) => it ?? []);

/** The addresses that an app can be given, as a URL spells them. */
export function reachableAt({ address }: Settings): string[] {
  if (address !== EVERY_ADDRESS && address !== '::') return [inUrl(address)];
  const outer = interfaces().filter(({ family, internal }) => family === 'IPv4' && !internal);
  return outer.length ? outer.map((it) => it.address) : [LOOPBACK];
}

/** Whether the header `Host` names this machine. A page whose own name has been pointed at us sends that name. */
export function isOwnHost(header: string, { address, isShared }: Settings): boolean {
  const name = header.replace(/:\d+$/, '').toLowerCase();
  if (LOCAL_NAMES.includes(name)) return true;
  if (!isShared) return false;
  const machine = hostname().toLowerCase();
  const addresses = [address, ...interfaces().map((it) => it.address)].map(inUrl);
  return [...addresses, machine, `${machine}.local`].includes(name);
}
