import { ExportedScopeProvider, MainScope, type ScopeProvider } from '@koru/runtime';

/** The scope in which the sample's jobs run, unless a subscriber names another. */
@ExportedScopeProvider()
export class MainScopeProvider implements ScopeProvider {
  readonly scope = MainScope();
}
