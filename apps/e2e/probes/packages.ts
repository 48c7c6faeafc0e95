import { addBusinessDays, differenceInCalendarDays, format, formatDistance, parseISO } from 'date-fns';
import Decimal from 'decimal.js';
import { produce } from 'immer';
import ky, { HTTPError } from 'ky';
import { bufferCount, debounceTime, from, interval, lastValueFrom, map, take, toArray } from 'rxjs';
import { v4, v5, validate } from 'uuid';
import { type Probe, thrownBy } from './outcome.js';
import { bookingSchema } from './bookings.js';

/** Popular packages, used as their documentation shows. */
export const packages: Record<string, Probe> = {
  zod() {
    const bad = bookingSchema.safeParse({ guest: { email: 'nope' }, nights: 0, room: 'attic', site: 'x' });
    return bad.error?.issues.map(({ path, code, message }) => [path.join('.'), code, message]);
  },

  rxjs: async () => [
    await lastValueFrom(
      interval(1).pipe(
        take(5),
        map((n) => n * n),
        bufferCount(2),
        toArray(),
      ),
    ),
    await lastValueFrom(from(['a', 'b']).pipe(debounceTime(50))),
  ],

  'date-fns'() {
    const start = parseISO('2024-02-27T09:30:00');
    const end = addBusinessDays(start, 5);
    return [format(end, 'EEEE, do MMMM yyyy HH:mm'), differenceInCalendarDays(end, start), formatDistance(start, end)];
  },

  async ky(server) {
    const api = ky.create({ prefixUrl: server, headers: { 'x-probe': 'ky' }, retry: 0 });
    const failure: unknown = await api.get('status/418').catch((error: unknown) => error);
    return [
      await api.post('echo', { json: { a: [1] }, searchParams: { page: 2 } }).json(),
      failure instanceof HTTPError && failure.response.status,
      await thrownBy(() => api.get('silent', { timeout: 20 })),
    ];
  },

  immer() {
    const before = { list: [{ done: false }], kept: {} };
    const after = produce(before, (draft) => void draft.list.push({ done: true }));
    return [before, after, after.kept === before.kept, Object.isFrozen(after.list)];
  },

  uuid: () => [validate(v4()), v5('café', v5.URL)],

  'decimal.js': () => [new Decimal('0.1').plus('0.2').toString(), new Decimal(2).sqrt().toFixed(15)],
};
