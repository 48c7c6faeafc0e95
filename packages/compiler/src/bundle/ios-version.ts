export const OLDEST_IOS = '15';

/** @param since Undefined for what no version has. */
export function isOlder(version: string, since: string | undefined): boolean {
  const order = (text: string) => {
    const [major = 0, minor = 0] = text.split('.').map(Number);
    return major * 1000 + minor;
  };
  return since === undefined || order(version) < order(since);
}
