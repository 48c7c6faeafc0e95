import { type Int, ToNativeClass } from '@koru/runtime';

const LIMIT_CENTS = 100_000;

export type Payment = { method: 'cash' } | { method: 'card'; last4: string } | { method: 'voucher'; code: string };

export type Receipt =
  { status: 'paid'; cents: Int } | { status: 'pending'; reference: string } | { status: 'declined'; reason: string };

/** An amount that no payment may reach. */
export class OverLimitError extends Error {
  override name = 'OverLimitError';

  constructor(readonly limitCents: Int) {
    super(`The limit is ${limitCents} cents.`);
  }
}

/** Takes payments. It shows tagged unions and typed errors. */
@ToNativeClass()
export class Checkout {
  /** @throws {OverLimitError} If the amount is too large. */
  async pay(cents: Int, payment: Payment): Promise<Receipt> {
    if (cents > LIMIT_CENTS) throw new OverLimitError(LIMIT_CENTS);
    switch (payment.method) {
      case 'cash':
        return { status: 'paid', cents };
      case 'card':
        return { status: 'pending', reference: `card-${payment.last4}` };
      case 'voucher':
        return { status: 'declined', reason: `${payment.code} has expired` };
    }
  }
}
