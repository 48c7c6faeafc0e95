// Stores and emitters, as a screen uses them.
export * from './coded.js';
export * from './emitters.js';
export * from './libraries.js';
export * from './own-stores.js';
