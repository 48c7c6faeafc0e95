/** Drops the user and the password of each URL in a text. The user of an SSH address is no secret, and git needs it. */
export function withoutCredentials(text: string): string {
  return text.replace(/(\b(?!ssh:)[a-z][a-z+]*:\/\/)[^\s/]*@/gi, '$1');
}
