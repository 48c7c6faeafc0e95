import { addDays, formatISO } from 'date-fns';
import { z } from 'zod';

export const bookingSchema = z.object({
  guest: z.object({ name: z.string().trim(), email: z.email() }),
  nights: z.number().int().positive(),
  room: z.enum(['single', 'double']),
  site: z.url().optional(),
  payment: z.discriminatedUnion('method', [
    z.object({ method: z.literal('card'), last4: z.string() }),
    z.object({ method: z.literal('cash') }),
  ]),
});

export type Booking = z.infer<typeof bookingSchema>;

/** @ToNativeClass */
export class Bookings {
  parse(json: string): Booking {
    return bookingSchema.parse(JSON.parse(json));
  }

  departure(booking: Booking, year: number, month: number, day: number): string {
    const { nights } = bookingSchema.parse(booking);
    return formatISO(addDays(new Date(year, month - 1, day), nights), { representation: 'date' });
  }
}
