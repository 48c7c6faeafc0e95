import { followApp } from '../../services/app.js';
import { provideLazily } from '../provide.js';

/**
 * Provides globals from the moment that the engine has a data directory. Until then a library must not find them, since it
 * would stop looking in `localStorage`, where its data is. One that the program has supplied meanwhile stays.
 */
export function provideWithData(names: readonly string[], load: () => Record<string, unknown>): void {
  let isProvided = false;
  followApp(({ hasDataDirectory }) => {
    if (isProvided || !hasDataDirectory) return;
    isProvided = true;
    provideLazily(
      names.filter((name) => !(name in globalThis)),
      load,
    );
  });
}
