import { IDBFactory } from './api/factory.js';

export { IDBDatabase } from './api/connection.js';
export { IDBCursor, IDBCursorWithValue } from './api/cursor.js';
export { IDBObjectStore } from './api/object-store.js';
export { IDBVersionChangeEvent } from './api/opening.js';
export { IDBRecord } from './api/queries.js';
export { IDBIndex } from './api/store-index.js';
export { DOMStringList } from './api/string-list.js';
export { IDBTransaction } from './api/transaction-face.js';
export { IDBKeyRange } from './values/key-range.js';
export { IDBOpenDBRequest, IDBRequest } from './work/request.js';
export { IDBFactory };

export const indexedDB = new IDBFactory(true);
