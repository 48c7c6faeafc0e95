import { join } from 'node:path';
import { describeWith } from './support/host.js';
import { kotlinToolchain } from './support/kotlin.js';
import { swiftToolchain } from './support/swift.js';
import { checkKotlin, checkSwift } from './verdicts/compilers.js';
import { judge, summaryOf, type Verdict } from './verdicts/judge.js';
import { type Family, PAIRS_OF_EACH, randomFamily } from './verdicts/pairs.js';

const folder = join(__dirname, 'verdicts/generated');
const [pairs, firstSeed] = [Number(process.env.KORU_PAIRS ?? 30), Number(process.env.KORU_SEED ?? 1)];

/** More would strain the memory of Kotlin's compiler. */
const FAMILIES_IN_A_BUILD = 40;

const JUDGES = [
  { language: 'swift', toolchain: swiftToolchain, check: checkSwift },
  { language: 'kotlin', toolchain: kotlinToolchain, check: checkKotlin },
] as const;

let families: Family[] | undefined;

for (const { language, toolchain, check } of JUDGES)
  describeWith(toolchain, `A program in ${language} that uses every name of a random API`, () => {
    const verdicts: Verdict[] = [];
    const faults: string[] = [];

    beforeAll(async () => {
      families ??= Array.from({ length: Math.ceil(pairs / PAIRS_OF_EACH) }, (_, index) =>
        randomFamily(firstSeed + index, join(folder, 'sources')),
      );
      for (let start = 0; start < families.length; start += FAMILIES_IN_A_BUILD) {
        const share = families.slice(start, start + FAMILIES_IN_A_BUILD);
        const failures = await check(share, join(folder, language));
        for (const { name } of share)
          faults.push(...(failures.get(name) ?? []).map((it) => `${name}: ${it.text}\n  ${it.error}`));
        verdicts.push(...judge(share, failures, language));
      }
      process.stderr.write(`koru diff, judged by ${language}. ${summaryOf(verdicts)}\n`);
    }, 7_200_000);

    it('compiles against that API', () => {
      expect(faults).toEqual([]);
    });

    it('compiles after a random change, but for what koru diff says must change', () => {
      expect(verdicts.flatMap(({ missed }) => missed ?? [])).toEqual([]);
    });

    it('meets both changes that it survives and changes that break it', () => {
      expect(verdicts.filter((it) => it.compiles && !it.isCalledBreaking).length).toBeGreaterThan(pairs / 10);
      expect(verdicts.filter((it) => !it.compiles && it.isCalledBreaking).length).toBeGreaterThan(pairs / 10);
    });
  });
