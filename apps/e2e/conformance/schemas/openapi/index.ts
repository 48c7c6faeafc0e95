// GitHub's REST API, as openapi-typescript writes it.
import type { components } from '@octokit/openapi-types';

type Schemas = components['schemas'];

/** Each schema that a request or a response can hold. The payloads of webhooks are for servers. */
export type Resources = { [Name in Exclude<keyof Schemas, `webhook${string}`>]?: Schemas[Name] };

/** @ToNativeClass */
export class GitHub {
  async refresh(cached: Resources): Promise<Resources> {
    return cached;
  }
}
