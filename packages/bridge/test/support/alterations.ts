const SLOTS = [
  0,
  1,
  -1,
  2,
  7,
  0.5,
  255,
  2 ** 24,
  2 ** 31,
  -(2 ** 31),
  2 ** 53,
  1e308,
  '',
  'NaN',
  'x',
  true,
  false,
  null,
];
const PIECES = ['', '"', '\\', '\\u', '\\ud800', ',', ']', '[', '-', '.', 'e', '9999999999', 't', '{}', ' '];

/** Sound messages, each cut short or altered in a seeded way: in a slot, in its text or in its blob. */
export function* alterations(
  sound: readonly (readonly unknown[])[],
  blob: Uint8Array,
  count: number,
): Generator<unknown[]> {
  let state = 1;
  const below = (limit: number) => (state = (state * 48_271) % 2_147_483_647) % limit;
  const pick = <T>(items: readonly T[]) => items[below(items.length)] as T;
  for (let left = count; left > 0; left--) {
    // The first are the longest, and get half of the turns.
    const slots = [...pick(below(2) ? sound : sound.slice(0, 3))];
    const how = below(6);
    if (how === 0) slots.length = below(slots.length);
    if (how === 1 || how === 2) slots[below(slots.length)] = pick(SLOTS);
    if (how === 3) slots.splice(below(slots.length), below(2), ...(below(2) ? [pick(SLOTS)] : []));
    let text = JSON.stringify(slots);
    const at = below(text.length);
    if (how === 4) text = text.slice(0, at);
    if (how === 5) text = text.slice(0, at) + pick(PIECES) + text.slice(at + below(3));
    if (how < 4 && !below(4)) yield slots;
    else yield below(8) ? [0, text, blob] : [0, text, ...pick([[], [blob.subarray(1)], ['no blob']])];
  }
}
