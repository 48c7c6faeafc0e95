import { join } from 'node:path';
import { describeWith, itPassesEveryCase } from './support/host.js';
import { itRunsCleanly, kotlinModules, kotlinToolchain, outcomesIn, REPORTS, runOnKotlin } from './support/kotlin.js';
import { upgradedCases, upgradedSuite } from './upgrade/derive.js';
import { KOTLIN_UPGRADE } from './upgrade/kotlin.js';

describeWith(kotlinToolchain, 'Kotlin in edition 2', () => {
  let suite;
  let output;

  beforeAll(async () => {
    suite = upgradedSuite(KOTLIN_UPGRADE, kotlinModules());
    output = await runOnKotlin(suite);
  });

  itRunsCleanly(() => output);

  itPassesEveryCase(() => outcomesIn(join(suite.folder, REPORTS)), upgradedCases(KOTLIN_UPGRADE));
});
