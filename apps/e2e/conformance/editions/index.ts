// Generated in edition 2, as the package `Second`.
export * from '../styles/exact/identities.js';
export * from '../styles/exact/nulls.js';
export * from './awaiting.js';
export * from './boards.js';
export { Wilderness } from './changes/wilderness.js';
export * from './common-fields.js';
export * from './forms.js';
export * from './fragile-stores.js';
export * from './integers.js';
export * from './kept-rows.js';
export * from './keys.js';
export * from './members.js';
export * from './open-types.js';
export { Overdue } from './overdue.js';
export * from './stores.js';
export * from './subjects.js';
export * from './surroundings.js';
export * from './unimported.js';
