// GitHub's GraphQL API, as @graphql-codegen writes it.
import type { Mutation, Query } from '@octokit/graphql-schema';

/** @ToNativeClass */
export class GitHub {
  async query(cached: Query): Promise<Query> {
    return cached;
  }

  async mutate(optimistic: Mutation): Promise<Mutation> {
    return optimistic;
  }
}
