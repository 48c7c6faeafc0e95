/** Remembers the result of a pure function for each object that it is given. */
export function oncePerInput<Input extends object, Result>(make: (input: Input) => Result): (input: Input) => Result {
  const results = new WeakMap<Input, Result>();
  return (input) => {
    if (!results.has(input)) results.set(input, make(input));
    return results.get(input) as Result;
  };
}
