import type { Schema } from '../api/schema.js';

export interface Note {
  readonly name: string;
  readonly reason: string;
}

/** What the terminal says of a reload. */
export interface Notes {
  /** The stores that have kept their state. */
  readonly kept: string[];
  /** The stores that start afresh. */
  readonly fresh: Note[];
  /** What could not come back. */
  readonly lost: Note[];
}

export const RELOADED = 'KORU_RELOADED';

/** What a member is called in a note, such as `Cart.items`. */
export function nameOf({ members, wrappers }: Schema, number: number): string {
  const member = members[number];
  if (!member) return 'A function';
  const { kind, name, owner, result, event } = member;
  const isOwnedBy = (it: Schema['wrappers'][number]) =>
    owner === undefined ? it.members.includes(number) || it.streams?.includes(number) : it.class === owner;
  const given = typeof result === 'object' && result.kind === 'object' ? wrappers[result.index] : undefined;
  const wrapper = (wrappers.find(isOwnedBy) ?? (kind === 'self' ? given : undefined))?.name;
  if (wrapper === undefined) return name;
  return kind === 'store' || kind === 'self' || kind === 'constructor' ? wrapper : `${wrapper}.${event?.key ?? name}`;
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
