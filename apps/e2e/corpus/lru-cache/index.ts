import { LRUCache } from 'lru-cache';

/** @ToNativeClass */
export class TextCache extends LRUCache<string, string> {}
