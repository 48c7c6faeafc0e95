// The rows that a statement gives, in Node's forms.

import type { Integers, SqlValue } from '../../services/sqlite.js';
import { outOfRange } from './errors.js';

export type Row = Record<string, SqlValue> | SqlValue[];

export interface Reading {
  readBigInts: boolean;
  returnArrays: boolean;
}

/** Node binds every number as a real one, however it reads integers. */
export const integersFor = (reading: Reading): Integers => (reading.readBigInts ? 'exact' : 'mixed');

export function toRow(values: SqlValue[], names: readonly string[], reading: Reading): Row {
  const row = reading.returnArrays ? undefined : (Object.create(null) as Record<string, SqlValue>);
  for (let index = 0; index < values.length; index++) {
    const value = values[index] as SqlValue;
    if (typeof value === 'bigint' && !reading.readBigInts)
      throw outOfRange(`Value is too large to be represented as a JavaScript number: ${value}`);
    if (row) row[names[index] as string] = value;
  }
  return row ?? values;
}
