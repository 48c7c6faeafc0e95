/** @ToNativeClass */
export { Chess } from 'chess.js';
