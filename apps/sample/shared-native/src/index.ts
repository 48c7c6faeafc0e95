export * from '../generated/ts/index.js';
