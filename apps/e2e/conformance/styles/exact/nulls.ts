// Places that admit both `null` and `undefined`. Edition 2 has this file too, and must keep the two apart in all of them.
import { show } from '../../fixtures/show.js';

export type Amendment =
  { kind: 'rename'; id: string; title?: string | null; note?: string | null } | { kind: 'discard'; id: string };

export class StaleError extends Error {
  owner?: string | null;
}

export class LostError extends StaleError {
  place?: string | null;
}

/** @ToNativeInterface */
export interface Archive {
  file(id: string, title?: string | null, page?: number | null): string;
  fileLater(title: string | null | undefined): Promise<string>;
}

/**
 * @ToNativeClass
 * @ToNativeInterface
 */
export class Clerk implements Archive {
  readonly given: string;

  constructor(title?: string | null, page?: number) {
    this.given = show([title, page]);
  }

  file(id: string, title?: string | null, page?: number | null): string {
    return show([id, title, page]);
  }

  async fileLater(title: string | null | undefined): Promise<string> {
    return show(title);
  }

  cleared(): Amendment {
    return { kind: 'rename', id: '1', note: null };
  }

  describe(amendment: Amendment): string {
    return show(amendment);
  }

  /**
   * @throws {StaleError}
   * @throws {LostError}
   */
  lose(): void {
    throw Object.assign(new LostError(), { owner: null });
  }

  caught(action: () => void): string {
    try {
      action();
      return '';
    } catch (error) {
      return show([(error as LostError).owner, (error as LostError).place]);
    }
  }

  ask(listener: (title?: string | null) => string): string[] {
    return [listener(), listener(null), listener('a')];
  }

  listener(): (title?: string | null) => string {
    return (title) => show(title);
  }

  async consult(archive: Archive): Promise<string[]> {
    const later = [await archive.fileLater(undefined), await archive.fileLater(null)];
    return [archive.file('1'), archive.file('1', null), archive.file('1', 'a', null), ...later];
  }
}

/** @ToNativeClass */
export class Cabinet {
  label(text: string | null | undefined): string {
    return show(text);
  }
}

/** @ToNativeClass */
export class Safe extends Cabinet {
  override label(): string {
    return 'secret';
  }
}

/**
 * It meets its own interface with a method that it inherits, and that `Safe` declares again.
 * @ToNativeClass
 * @ToNativeInterface
 */
export class Bureau extends Cabinet {}
