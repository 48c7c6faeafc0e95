/** @ToNativeClass */
export { Meilisearch } from 'meilisearch';
