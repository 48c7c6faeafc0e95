const LONE_SURROGATE = /\p{Surrogate}/u;

export const hasIsWellFormed = 'isWellFormed' in String.prototype;

/** Whether the text is Unicode, which is all that a Swift string can hold. */
export const isWellFormed: (text: string) => boolean = hasIsWellFormed
  ? (text) => (text as string & { isWellFormed(): boolean }).isWellFormed()
  : (text) => !LONE_SURROGATE.test(text);

/** For messages and logs, where a replacement character is better than a failure. */
export function toWellFormed(text: string): string {
  return isWellFormed(text) ? text : text.replace(new RegExp(LONE_SURROGATE, 'gu'), '\ufffd');
}
