// Styles of code that was not written for Koru. The suite adds generated/zones.ts.
export * from './annotations.js';
export * from './blobs.js';
export * from './constants.js';
export * from './forms.js';
export * from './losses.js';
export * from './objects.js';
export * from './servers.js';
export * from './stacks.js';
export * from './stores.js';
export * from './subclasses.js';
export * from './exact/index.js';
export * from './screens/index.js';
