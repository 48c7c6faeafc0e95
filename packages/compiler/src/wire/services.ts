import { ServiceVersion } from '../../../bridge/src/wire/protocol.js';
import { misfit, type WireFinding } from './finding.js';
import type { HostRecord, WireRecord } from './record.js';

type Host = keyof WireRecord['hosts'];
type Service = keyof typeof ServiceVersion;

const IN_EVERY_PACKAGE: Record<Host, readonly Service[]> = {
  swift: ['app', 'digest', 'http', 'socket', 'storage'],
  kotlin: ['app', 'digest', 'http', 'socket', 'storage', 'timeZone'],
};

const USES: Record<Service, string> = {
  app: 'process.env and navigator',
  digest: 'crypto.subtle',
  http: 'fetch',
  icu: 'Intl',
  socket: 'WebSocket',
  sqlite: 'indexedDB, localStorage and node:sqlite',
  storage: 'localStorage',
  timeZone: 'Date',
};

/** @param asked The services of its own bundle. A package has SQLite and ICU only if that asks for them. */
export function servicesOfPackage(host: Host, asked: readonly string[]): HostRecord['services'] {
  const names = [...new Set([...IN_EVERY_PACKAGE[host], ...(asked as Service[])])].sort();
  return Object.fromEntries(names.map((name) => [name, ServiceVersion[name]]));
}

/** A refusal for each service that a bundle may ask for, and that the older package cannot serve. */
export function missingServices(wire: WireRecord, host: Host, asked: readonly string[]): WireFinding[] {
  return (asked as Service[]).flatMap((name) => {
    const [served = 0, needed] = [wire.hosts[host]?.services[name], ServiceVersion[name]];
    if (served >= needed) return [];
    const lack = served ? `has version ${served} of it, and not ${needed}` : 'was generated without it';
    return misfit(`The service ${name}`, `the code needs it for ${USES[name]}, but the app's ${host} package ${lack}`);
  });
}
