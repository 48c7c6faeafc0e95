import type { Int } from '@koru/runtime';
import { show } from '../../fixtures/show.js';

export class ApiError extends Error {
  constructor(readonly status: Int) {
    super(`status ${status}`);
  }
}

export class GoneError extends ApiError {
  constructor(readonly since: string) {
    super(410);
  }
}

export class ExpiredError extends GoneError {}

export class RowError extends Error {
  constructor(readonly line: Int) {
    super('bad row');
  }
}

export interface RowReport {
  errors: RowError[];
}

/** @ToNativeClass */
export class Requests {
  /** @throws {ApiError} */
  load(): void {
    throw new GoneError('May');
  }

  /** @throws {GoneError | ExpiredError} */
  remove(): void {
    throw new ExpiredError('June');
  }

  caught(call: () => void): string {
    try {
      call();
      return 'nothing';
    } catch (error) {
      return `${error instanceof GoneError} ${show({ ...(error as object) })}`;
    }
  }

  rows(echo: (report: RowReport) => RowReport): string {
    const [error] = echo({ errors: [new RowError(3)] }).errors;
    return `${error instanceof RowError} ${error?.line}`;
  }

  throwRow(): void {
    throw new RowError(4);
  }
}
