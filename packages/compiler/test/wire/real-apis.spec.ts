import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readApi } from '../../src/index.js';
import { checkWire } from '../../src/wire/check.js';
import { wireOf } from '../../src/wire/describe.js';

const corpus = join(__dirname, '../../../../apps/e2e/corpus');

/** A schema without its data types, each of which is named where it is used. */
function outlineOf({ types, ...rest }) {
  const named = (_, it) => (it?.kind === 'data' ? types[it.index].name : it);
  return JSON.parse(JSON.stringify(rest, named));
}

it.each(readdirSync(corpus))(
  'accepts %s for its own record, and describes its members as they were',
  (name) => {
    const sourceDir = join(corpus, name);
    const wire = wireOf(
      readApi({ sourceDir, outDir: join(corpus, 'out'), edition: 2, openEnums: name.length % 2 > 0 }),
    );
    const { refusals, warnings, schema } = checkWire(JSON.parse(JSON.stringify(wire)), wire);
    expect([...refusals, ...warnings]).toEqual([]);
    expect(outlineOf(schema)).toEqual(outlineOf(wire.schema));
  },
  120_000,
);
