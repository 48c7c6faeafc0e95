import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Writes the one file of `styles/` that is too long to keep: a union of 2,000 strings. Gives that folder. */
export function withZones(styles: string): string {
  const zones = Array.from({ length: 2000 }, (_, index) => `'Zone/City_${index}'`).join(' | ');
  mkdirSync(join(styles, 'generated'), { recursive: true });
  writeFileSync(
    join(styles, 'generated/zones.ts'),
    `export type Zone = ${zones};

/** @ToNativeFunction */
export function nextZone(zone: Zone = 'Zone/City_7'): Zone {
  return zone.replace(/\\d+/, (number) => String(Number(number) + 1)) as Zone;
}
`,
  );
  return styles;
}
