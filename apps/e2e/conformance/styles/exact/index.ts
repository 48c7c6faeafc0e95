// Inputs on which a binding generator is apt to give a wrong value, or to crash.
export * from './calls.js';
export * from './errors.js';
export * from './fuzz.js';
export * from './hazards.js';
export * from './hosts.js';
export * from './identities.js';
export * from './lists.js';
export * from './nulls.js';
export * from './sizes.js';
export * from './threads.js';
export * from './values.js';
export * from './waits.js';
