import { PROTOCOL_VERSION } from '../../../bridge/src/wire/protocol.js';
import { readText } from '../basics/text.js';
import { Code, DiagnosticError, error } from '../diagnostics/diagnostic.js';
import { PARTS } from '../emit/bridge/needs.js';
import { checksumOf } from '../emit/bridge/schema.js';
import { EDITIONS } from '../model/edition.js';
import { checkWire } from './check.js';
import { type HostRecord, WIRE_FILE, WIRE_FORMAT_VERSION, type WireRecord } from './record.js';

/** @throws DiagnosticError */
export function readWireFile(path: string): WireRecord {
  const text = readText(path);
  if (text !== undefined) return parseWire(text, path);
  const why = `cannot be read. A generated folder has a ${WIRE_FILE} if it has a native target, unless an older Koru generated it.`;
  throw new DiagnosticError(error(Code.BadSettings, `${path} ${why}`));
}

/**
 * A record from its text, which may have come from anywhere.
 * @param source What to call the text in an error.
 * @throws DiagnosticError
 */
export function parseWire(text: string, source = 'The record of the wire'): WireRecord {
  const refuse = (why: string) => new DiagnosticError(error(Code.BadSettings, `${source} ${why}`));
  let parsed: { formatVersion?: unknown } | null;
  try {
    parsed = JSON.parse(text) as typeof parsed;
  } catch (failure) {
    throw refuse(`is not JSON: ${(failure as Error).message}.`);
  }
  if (typeof parsed?.formatVersion !== 'number') throw refuse('is no record of the wire: it has no formatVersion.');
  if (parsed.formatVersion !== WIRE_FORMAT_VERSION)
    throw refuse(`has format ${parsed.formatVersion}, and this Koru reads ${WIRE_FORMAT_VERSION}. Upgrade koru.`);
  const record = parsed as WireRecord;
  if (typeof record.edition === 'number' && !EDITIONS.includes(record.edition))
    throw refuse(`is in edition ${record.edition}, which this Koru does not know. Upgrade koru.`);
  const part = Object.entries(IS_WHOLE).find(([, isWhole]) => !passes(isWhole, record))?.[0];
  if (part) throw refuse(`is damaged, in its part "${part}". Take it again from the generated folder.`);
  return record;
}

type Test = (record: WireRecord) => boolean;

const isText = (it: unknown) => typeof it === 'string';
/** These names become code in the bundle's entry. */
const isName = (it: unknown) => typeof it === 'string' && /^[A-Za-z]\w*$/.test(it);
/** A release's id becomes the name of a file. */
const isDigest = (it: unknown) => typeof it === 'string' && /^[\da-f]{64}$/.test(it);
const isIndex = (it: number, list: readonly unknown[]) => Number.isInteger(it) && it in list;
/** Another protocol may describe an API in another way. The check refuses it before it looks at that. */
const ifSameProtocol = (test: Test) => (it: WireRecord) => it.protocolVersion !== PROTOCOL_VERSION || test(it);

const IS_WHOLE: Record<string, Test> = {
  protocolVersion: (it) => Number.isInteger(it.protocolVersion),
  name: (it) => isName(it.name),
  edition: (it) => EDITIONS.includes(it.edition),
  options: ({ options: { openEnums, integers, define, minify, minIos } }) =>
    [openEnums, minify].every((it) => typeof it === 'boolean') &&
    integers.every(isText) &&
    [minIos, ...Object.values(define)].every(isText),
  hosts({ hosts: { swift, kotlin } }) {
    const present = [swift, kotlin].flatMap((it) => it ?? []);
    const isWhole = ({ services, bundle, release }: HostRecord) =>
      Object.values(services).every(Number.isInteger) && [bundle, release].every(isDigest);
    return present.length > 0 && present.every(isWhole);
  },
  schema: ifSameProtocol(({ schema, checksum }) => checksumOf(schema) === checksum),
  exports: ifSameProtocol(({ exports }) => exports.every(isText)),
  wrappers: ifSameProtocol(
    ({ wrappers, schema }) =>
      wrappers.length === schema.wrappers.length &&
      wrappers.every(
        ({ id, above, isImplemented }) =>
          isText(id) && typeof isImplemented === 'boolean' && above.every((it) => isIndex(it, wrappers)),
      ),
  ),
  errors: ifSameProtocol(
    ({ errors, schema }) =>
      errors.length === schema.errors.length &&
      errors.every(
        ({ name, above, isGiven }) =>
          isText(name) && typeof isGiven === 'boolean' && above.every((it) => isIndex(it, errors)),
      ),
  ),
  members: ifSameProtocol(
    ({ members, wrappers, schema }) =>
      members.length === schema.members.length &&
      members.every(
        ({ name, use, wrapper, nullable = [] }) =>
          [name, use].every(isText) && nullable.every(isText) && (wrapper === undefined || isIndex(wrapper, wrappers)),
      ),
  ),
  bridge: ifSameProtocol(
    ({ bridge: { codecs, parts, webClasses, streamForms } }) =>
      [codecs, webClasses, streamForms].every((names) => names.every(isName)) &&
      parts.every((it) => Object.hasOwn(PARTS, it)),
  ),
  // The checksum leaves out the tags of unions. A comparison visits every part, and so those too.
  'schema.types': ifSameProtocol((it) => !checkWire(it, it).refusals.length),
};

function passes(test: Test, record: WireRecord): boolean {
  try {
    return test(record);
  } catch {
    return false;
  }
}
