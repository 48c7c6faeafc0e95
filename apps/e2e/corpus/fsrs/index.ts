/** @ToNativeClass */
export { FSRS } from 'ts-fsrs';
