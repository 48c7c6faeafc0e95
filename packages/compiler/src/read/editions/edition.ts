import type { ts } from 'ts-morph';
import type { Context } from '../context.js';
import type { Reader } from '../members/reader.js';
import type { ReadWrapper } from '../members/wrappers.js';
import type { Settled } from '../settle/assemble.js';
import type { nameDraft } from '../settle/draft.js';
import type { Draft } from '../settle/facts.js';

/** The steps of a reading that depend on the edition. */
export interface Edition {
  /** @param stores The stores that an earlier reading found too late: see `States.cameLate`. */
  createReader(context: Context, stores: Iterable<ts.Type>): Reader;
  /** Reads a wrapper of a kind that only this edition has, if one is still unread. */
  readOtherWrapper?(reader: Reader): ReadWrapper | undefined;
  readonly nameDraft: typeof nameDraft;
  settle(draft: Draft): Settled;
}
