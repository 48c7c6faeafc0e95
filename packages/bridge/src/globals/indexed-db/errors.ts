import { DOMException } from '../dom-exception.js';

type Name =
  | 'Abort'
  | 'Constraint'
  | 'Data'
  | 'DataClone'
  | 'InvalidAccess'
  | 'InvalidState'
  | 'NotFound'
  | 'NotReadable'
  | 'QuotaExceeded'
  | 'ReadOnly'
  | 'Syntax'
  | 'TransactionInactive'
  | 'Unknown'
  | 'Version';

export function exception(name: Name, message: string): DOMException {
  return new DOMException(message, `${name}Error`);
}

export function fail(name: Name, message: string): never {
  throw exception(name, message);
}

/** The default of a constructor's parameter, in a class whose instances a program cannot make. */
export function illegal(): never {
  throw new TypeError('Only indexedDB makes the instances of this class.');
}
