// Integers in a generated client, which cannot import `Int`.

interface components {
  schemas: {
    /** Format: int32 */
    Quantity: number;
    Pallet: {
      /**
       * Format: int64
       * @description The carrier's number for it.
       */
      id: number;
      counts: components['schemas']['Quantity'][];
      cents?: number | null;
      weight: number;
    };
  };
}

export type Pallet = components['schemas']['Pallet'];

/** @ToNativeClass({ integers: ['*.cents', 'Wharf.double.count', 'Wharf.double'] }) */
export class Wharf {
  receive(json: string): Pallet {
    return JSON.parse(json) as Pallet;
  }

  send(pallet: Pallet): string {
    return JSON.stringify(pallet);
  }

  double(count = 2): number {
    return count * 2;
  }
}
