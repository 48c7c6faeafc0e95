import type { Bindings } from '../../lower/bindings.js';
import { oncePerInput } from '../../basics/once.js';
import { trafficOf } from '../../model/reach.js';
import { bridgeSchema } from './schema.js';

/** The parts of the bridge that not every API needs, each with the export of the bridge that provides it. */
export const PARTS = {
  standIns: 'serveStandIns',
  streams: 'serveStreams',
  watches: 'serveStates',
  patches: 'servePatches',
  storeCall: 'storeCall',
  structuralStream: 'structuralStream',
} as const;

export type BridgePart = keyof typeof PARTS;

/** What a bundle must have of the bridge, in order to serve a schema. */
export interface BridgeNeeds {
  /** Exports of the bridge's kinds.ts. */
  readonly codecs: readonly string[];
  readonly parts: readonly BridgePart[];
  /** The web classes of which native code may send a value. */
  readonly webClasses: readonly string[];
  /** The forms in which TypeScript expects the streams of native implementations. */
  readonly streamForms: readonly string[];
}

export const bridgeNeeds = oncePerInput((bindings: Bindings): BridgeNeeds => {
  const { api, callables, conventions } = bindings;
  const { webClasses, kinds, results, takesObjects } = bridgeSchema(bindings);
  const hasStreams = results.has('stream') || results.has('state');
  const forms = hasStreams ? trafficOf(api).implemented.flatMap(({ result }) => result.stream?.as ?? []) : [];
  const isNeeded: Record<BridgePart, boolean> = {
    standIns: takesObjects,
    streams: hasStreams,
    watches: results.has('state'),
    patches: results.has('state') && conventions.patchesStates,
    storeCall: callables.some(({ origin }) => origin?.action ?? origin?.takesState),
    structuralStream: callables.some(({ role }) => role === 'state' || role === 'event'),
  };
  const parts = (Object.keys(PARTS) as BridgePart[]).filter((it) => isNeeded[it]);
  return { codecs: kinds, parts, webClasses, streamForms: [...new Set(forms)].sort() };
});
