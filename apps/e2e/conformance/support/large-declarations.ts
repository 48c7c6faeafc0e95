import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');

/** Writes the declarations that are past the JVM's limits, and too long to keep. Gives the fixtures' folder. */
export function withLargeDeclarations(fixtures: string): string {
  const nested = Array.from({ length: 10 }).reduce((inner) => `{ abcdefghijklmnopqrstuvwxyza: ${inner} }`, 'string');
  mkdirSync(join(fixtures, 'generated'), { recursive: true });
  writeFileSync(
    join(fixtures, 'generated/large.ts'),
    `/** @ToNativeInterface */
export interface Crowded {
${lines(1000, (index) => `  method${index}(a: string, b: number[], c: boolean): string;`)}
  open(path: string): string;
  Open(): string;
}

export interface Spacious {
${lines(250, (index) => `  field${index}?: string;`)}
  isOpen?: string;
  open?: string;
}

/** @ToNativeClass */
export class Large {
  last(crowded: Crowded): string {
    return crowded.method999('a', [], true) + crowded.Open();
  }
  spacious(value: Spacious): Spacious {
    return value;
  }
  deep(): ${nested} {
    return ${String(nested).replace('string', "'end'")};
  }
}
`,
  );
  return fixtures;
}
