/** A type's name becomes the name of a file. In Kotlin, the class file of a union's case joins two such names. */
const LONGEST_NAME = 100;

/** A name that Koru made up, less the words in its middle if it is too long. */
export function shortened(name: string): string {
  if (name.length <= LONGEST_NAME) return name;
  const half = LONGEST_NAME / 2;
  return name.slice(0, half).replace(/(?<=.)[A-Z][^A-Z]*$/, '') + name.slice(-half).replace(/^[^A-Z]+/, '');
}
