/**
 * Gives a module a function that throws for each name that Node has and Koru lacks.
 * @param names Separated by white space.
 */
export function lacking<T extends object>(owner: string, exported: T, names: string): T {
  for (const name of names.split(/\s+/)) {
    const value = function () {
      throw new Error(`${owner}.${name} is a part of Node that the embedded engine lacks.`);
    };
    Object.defineProperty(exported, name, { value, writable: true, configurable: true, enumerable: false });
  }
  return exported;
}
