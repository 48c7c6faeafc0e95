import { oncePerInput } from '../basics/once.js';
import { type BridgeEntry, entryServing } from '../emit/bridge/entry.js';
import type { BridgeNeeds } from '../emit/bridge/needs.js';
import { bridgeSchema } from '../emit/bridge/schema.js';
import { bind } from '../lower/bind.js';
import type { Api } from '../model/api.js';
import { checkWire, type WireVerdict } from '../wire/check.js';
import { wireOf } from '../wire/describe.js';
import type { WireRecord } from '../wire/record.js';
import { checkWireForReload } from '../wire/states-today.js';
import type { CheckedOptions } from './options.js';

export interface Fitting extends Omit<WireVerdict, 'schema'> {
  /** The entry that serves today's API to the record's bindings. It is there if nothing is refused. */
  readonly entryOf?: (options: Pick<CheckedOptions, 'minify'>) => BridgeEntry;
}

/** Checks today's API against a record. */
export function fit(wire: WireRecord, api: Api, isForReload: boolean): Fitting {
  const today = wireOf(api);
  const own = bridgeSchema(bind(api));
  const needs = needsOf(wire.bridge, today.bridge, isForReload);
  const serving =
    (served: typeof own): Fitting['entryOf'] =>
    ({ minify }) =>
      entryServing(served, needs, minify);
  // A fitted schema numbers its types anew. An unchanged API needs none, so unchanged source gives the built-in script.
  const isOwn = JSON.stringify({ ...wire, ...today }) === JSON.stringify(wire);
  if (isOwn) return { refusals: [], warnings: [], entryOf: serving(own) };
  const { refusals, warnings, schema } = (isForReload ? checkWireForReload : checkWire)(wire, today);
  const entryOf = schema && serving({ ...own, json: JSON.stringify(schema), checksum: wire.checksum });
  return { refusals, warnings, ...(entryOf && { entryOf }) };
}

/** Most saves leave the API alone, and it is then the same object. */
export const fitForReload = oncePerInput((wire: WireRecord) => oncePerInput((api: Api) => fit(wire, api, true)));

/** What crosses is the old API's. How a store is reached, and in which form TypeScript wants a stream, is today's. */
function needsOf(old: BridgeNeeds, today: BridgeNeeds, isForReload: boolean): BridgeNeeds {
  const reaching = today.parts.filter((it) => it === 'storeCall' || it === 'structuralStream');
  const both = <T>(first: readonly T[], second: readonly T[]) => [...new Set([...first, ...second])];
  // A reload tries each state on today's type.
  const codecs = isForReload ? both(old.codecs, today.codecs) : old.codecs;
  return { ...old, codecs, parts: both(old.parts, reaching), streamForms: today.streamForms };
}
