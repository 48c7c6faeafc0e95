import { Kind, PartTag, RunTag, StateNews, StateRefusal } from '../../src/wire/protocol.js';
import { build, Host } from '../support/host.js';

const MODULE = `
export interface Card { id: number; title: string; due?: Date; tags: string[] }
export interface Lane { name: string; cards: Card[] }
export interface Chain { next?: Chain; count: number }
export type Load = { kind: 'idle' } | { kind: 'done'; cards: Card[]; at: number };
export interface State {
  title: string;
  cards: Card[];
  lanes: Lane[];
  byId: Record<string, Card>;
  counts: Map<number, number>;
  chosen: Set<string>;
  numbers: number[];
  load: Load;
  extra: unknown;
  chain: Chain;
  onTap?: () => void;
}

const range = (length: number) => Array.from({ length }, (_, index) => index);
const cards = (length: number): Card[] => range(length).map((id) => ({ id, title: 't' + id, tags: ['a'] }));

/** @ToNativeClass */
export class Board {
  #listener = () => {};
  #state: State = {
    title: '',
    cards: cards(2000),
    lanes: range(400).map((it) => ({ name: 'l' + it, cards: cards(it < 2 ? 2000 : 1) })),
    byId: Object.fromEntries(cards(2000).map((it) => [it.id * 2, it])),
    counts: new Map(range(2000).map((it) => [it, it])),
    chosen: new Set(range(2000).map(String)),
    numbers: range(2000),
    load: { kind: 'done', cards: cards(2000), at: 0 },
    extra: { list: range(2000), flag: false },
    chain: range(490).reduce<Chain>((next, count) => ({ next, count }), { count: 0 }),
  };
  getState(): State { return this.#state; }
  subscribe(listener: () => void): () => void { this.#listener = listener; return () => {}; }
  /** The code gives the fields that differ in the next state, or nothing to tell of the same root again. */
  run(code: string): void {
    const put = (list: unknown[], at: number, item: unknown) => list.map((it, index) => (index === at ? item : it));
    const change = new Function('s', 'put', 'return ' + code)(this.#state, put);
    if (change) this.#state = { ...this.#state, ...change };
    this.#listener();
  }
}
`;

const built = {};

beforeAll(async () => {
  for (const edition of [1, 2]) built[edition] = await build(MODULE, { edition });
});

/** Gives a function that changes the state, and then gives what the host was sent. */
async function watch({ edition = 2, isChecked = false } = {}) {
  const { script, member } = built[edition];
  const host = new Host(script);
  const [, board] = host.send(Kind.CALL, member('new'), 0);
  host.send(Kind.WATCH, 1, isChecked, member('stateFlow'), board);
  await host.received();
  const change = (code) => (host.send(Kind.CALL, member('run'), board, code), host.received());
  return Object.assign(change, { host });
}

const newsOf = (messages) => messages.map(([kind, , news]) => (kind === Kind.STATE ? news : 'uncaught'));
const textOf = (message) => message.find((it) => typeof it === 'string' && it.startsWith('result'));

describe('in edition 2', () => {
  it.each([
    ['a field', `{ title: 'new' }`],
    ['a replaced item', `{ cards: put(s.cards, 900, { ...s.cards[900], title: 'new' }) }`],
    ['two items far apart', `{ cards: put(put(s.cards, 3, { ...s.cards[3] }), 1990, { ...s.cards[1990] }) }`],
    ['an item at the front', `{ cards: [{ id: -1, title: 'new', tags: [] }, ...s.cards] }`],
    ['a removed item', `{ cards: s.cards.filter((it) => it.id !== 700) }`],
    ['a moved item', `{ cards: [s.cards[1500], ...s.cards.filter((it) => it.id !== 1500)] }`],
    ['a reversed list', `{ cards: [...s.cards].reverse() }`],
    ['a new entry in the middle of a record', `{ byId: { ...s.byId, 1001: s.cards[0] } }`],
    ['a changed entry', `{ byId: { ...s.byId, 1000: { ...s.byId[1000], title: 'new' } } }`],
    ['an entry of a map', `{ counts: new Map(s.counts).set(7, -7) }`],
    ['a removed entry', `{ counts: new Map([...s.counts].filter(([key]) => key !== 7)) }`],
    ['the members of a set', `{ chosen: new Set([...s.chosen, 'new'].filter((it) => it !== '7')) }`],
    ['a number in a list', `{ numbers: put(s.numbers, 900, 3) }`],
    ['a field of a union’s case', `{ load: { ...s.load, at: 1 } }`],
    ['a part of JSON', `{ extra: { ...s.extra, list: [...s.extra.list, 1] } }`],
  ])('%s crosses in a few slots', async (_, code) => {
    const [message, ...others] = await (await watch())(code);
    expect(newsOf([message, ...others])).toEqual([StateNews.PATCH]);
    expect(message.length).toBeLessThan(50);
  });

  it('a shuffled list crosses without its items', async () => {
    const [message] = await (await watch())('{ cards: s.cards.map((_, at) => s.cards[(at * 7) % 2000]) }');
    expect(message.filter((it) => typeof it === 'string')).toEqual([]);
  });

  it('a large item of a long list crosses whole only at its first change', async () => {
    const change = await watch();
    const rename = (at) => `{ lanes: put(s.lanes, ${at}, { ...s.lanes[${at}], name: String(Math.random()) }) }`;
    expect((await change(rename(1)))[0].length).toBeGreaterThan(2000);
    await change('{ lanes: [...s.lanes].reverse() }');
    expect((await change(rename(398)))[0].length).toBeLessThan(50);
  });

  it('a change at the depth of 490 crosses as a patch, and one past the limit is refused', async () => {
    const change = await watch({ isChecked: true });
    const atEnd = (last) =>
      `{ chain: (function copy(it) { return it.next ? { ...it, next: copy(it.next) } : ${last} })(s.chain) }`;
    expect(newsOf(await change(atEnd('{ count: 1 }')))).toEqual([StateNews.PATCH]);
    const [message] = await change(atEnd('Array(20).fill().reduce((next) => ({ next, count: 0 }), it)'));
    expect(textOf(message)).toContain('nested more than 500 levels');
  });

  it('a list that is changed and then copied is compared with what was sent', async () => {
    const [message] = await (await watch())('(s.numbers.push(-5), { numbers: [...s.numbers] })');
    const runs = [PartTag.PATCHED, 0, 2, RunTag.KEPT, 0, 2000, RunTag.ADDED, 1, -5];
    expect(message.join()).toContain(runs.join());
  });

  it('-0 in the place of 0 is a change', async () => {
    expect((await (await watch())('{ numbers: put(s.numbers, 0, -0) }'))[0]).toContain('-0');
  });

  it('the same root crosses whole, and so does the state after a bad one, whose error has the whole path', async () => {
    const change = await watch();
    expect(newsOf(await change('void (s.cards[0].title = "new")'))).toEqual([StateNews.VALUE]);
    const [bad] = await change('{ cards: put(s.cards, 900, { ...s.cards[900], due: "today" }) }');
    expect(textOf(bad)).toBe('result.cards[900].due: expected Date, got "today"');
    expect(newsOf(await change('{ cards: [] }'))).toEqual([StateNews.VALUE]);
    expect(newsOf(await change('{ title: "new" }'))).toEqual([StateNews.PATCH]);
  });

  it('a patch that the host refuses is followed by the whole state', async () => {
    const change = await watch();
    change.host.reply = [Kind.RETURN, StateRefusal.FAILED];
    expect(newsOf(await change('{ title: "new" }'))).toEqual([StateNews.PATCH, StateNews.VALUE, StateNews.REPORT]);
  });

  it('the handles of a patch that the host has not read are taken back', async () => {
    const change = await watch();
    const handles = () => change.host.send(Kind.SWEEP)[1];
    const before = handles();
    change.host.reply = [Kind.RETURN, StateRefusal.UNREAD];
    expect(newsOf(await change('{ onTap() {} }'))).toEqual([StateNews.PATCH]);
    expect(handles()).toBe(before);
  });

  it.each([
    ['s.cards[900].title = "new"', 'result.cards[900].title'],
    ['s.lanes[1].cards[5].tags.push("b")', 'result.lanes[1].cards[5].tags[1]'],
    ['s.cards.pop()', 'result.cards'],
    ['s.byId[4].id++', 'result.byId["4"].id'],
    ['s.counts.set(7, 0)', 'result.counts[7]'],
    ['s.chosen.add("new")', 'result.chosen[2000]'],
    ['s.load.kind = "idle"', 'result.load'],
    ['s.extra.flag = true', 'result.extra.flag'],
    ['s.cards[0].due.setTime(1)', 'result.cards[0].due'],
  ])('the check finds %s beneath a new root, and the whole state crosses', async (code, path) => {
    const change = await watch({ isChecked: true });
    await change('{ cards: put(s.cards, 0, { ...s.cards[0], due: new Date(0) }) }');
    const messages = await change(`(${code}, {})`);
    expect(newsOf(messages)).toEqual([StateNews.VALUE, 'uncaught']);
    expect(textOf(messages[1]).split(': ')[0]).toBe(path);
    expect(newsOf(await change('{ title: "new" }'))).toEqual([StateNews.PATCH]);
  });

  it('the check takes a getter that makes a new list each time for no change', async () => {
    const change = await watch({ isChecked: true });
    await change('{ cards: [{ id: 1, title: "", get tags() { return ["a"]; } }] }');
    expect(newsOf(await change('{ title: "new" }'))).toEqual([StateNews.PATCH]);
  });
});

it('in edition 1 every state crosses whole', async () => {
  const change = await watch({ edition: 1, isChecked: true });
  expect(newsOf(await change('(s.cards.pop(), { title: "new" })'))).toEqual([StateNews.VALUE]);
});
