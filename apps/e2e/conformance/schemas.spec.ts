import { join } from 'node:path';
import { generate, hasLost } from '../../../packages/compiler/src/index.js';
import { describeWith } from './support/host.js';
import * as kotlin from './support/kotlin.js';
import { succeed } from './support/run.js';
import * as swift from './support/swift.js';

describe.each(['graphql', 'openapi'])("GitHub's %s schema, in edition 2,", (schema) => {
  const outDir = join(__dirname, 'schemas/generated', schema);
  let result;

  beforeAll(async () => {
    const sourceDir = join(__dirname, 'schemas', schema);
    result = await generate({
      sourceDir,
      outDir,
      name: 'GitHub',
      edition: 2,
      strict: true,
      targets: ['swift', 'kotlin'],
    });
  });

  it('loses nothing', () => {
    expect(result.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(result.coverage.filter(hasLost)).toEqual([]);
    expect(result.api.types.length).toBeGreaterThan(900);
  });

  // They are 60,000 and 140,000 lines of Swift, so compiling them is left to `npm run endurance`.
  if (!process.env.KORU_COMPILE_SCHEMAS) return;

  describeWith(swift.swiftToolchain, 'in Swift', () => {
    it('compiles without a warning', async () => {
      const { output } = await succeed(swift.swift, ['build', ...swift.QUICK_BUILD], join(outDir, 'swift'));
      expect(swift.warningsIn(output)).toEqual([]);
    });
  });

  describeWith(kotlin.kotlinToolchain, 'in Kotlin', () => {
    it('compiles without a warning', async () => {
      const { output } = await succeed('mvn', [...kotlin.MAVEN_OPTIONS, 'clean', 'compile'], join(outDir, 'kotlin'));
      expect(kotlin.warningsIn(output)).toEqual([]);
    });
  });
});
