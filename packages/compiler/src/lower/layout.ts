import { childTypes, type DataType, type NativeType, storedTypes } from '../model/native-type.js';
import type { Bindings } from './bindings.js';
import { cyclesOf } from './cycles.js';

/** A value of more bytes keeps its parts on the heap. Swift copies values on the stack, which may have only 512 kB. */
const LARGEST_INLINE = 2048;
const POINTER = 8;
/** About what a string, a closure or a protocol's value takes. */
const USUAL_SIZE = 24;

/** A type to measure, and the sizes of the type parameters around it. */
type Task = readonly [type: NativeType, parameters?: ReadonlyMap<string, number>];

/**
 * For a language whose data types are values: tells whether a field or a case is kept on the heap, since it would make
 * its owner endless, or huge.
 */
export function boxingTest({
  api,
  callables,
  conventions,
  dataType,
}: Bindings): (type: NativeType, owner: DataType) => boolean {
  // Collections keep their items on the heap; optionals and type arguments may not.
  const inlineData = (type: NativeType): DataType[] => {
    if (type.kind === 'optional') return inlineData(type.of);
    return type.kind === 'data' ? [dataType(type.name), ...type.typeArguments.flatMap(inlineData)] : [];
  };
  const cycles = cyclesOf(api.types, (it) => storedTypes(it).flatMap(inlineData));
  const huge = new Set<DataType>();
  const isBoxed = (type: NativeType, owner: DataType) =>
    (huge.has(owner) && mayBeLarge(type)) || inlineData(type).some((it) => cycles.get(it) === cycles.get(owner));

  const roots = callables.flatMap(({ parameters, result }) => [result, ...parameters.map((it) => it.type)]);
  const tasks = [...roots, ...api.errors.flatMap(({ fields }) => fields.map((it) => it.type))].map((it): Task => [it]);
  const [sizes, open] = [new Map<string, number>(), new Set<DataType>()];

  /** Gives the size, roughly and with room to spare, and marks what is huge. It yields each part whose size it needs. */
  function* measure([type, parameters]: Task): Generator<Task, number, number> {
    if (type.kind === 'parameter') return parameters?.get(type.name) ?? USUAL_SIZE;
    const inner: number[] = [];
    for (const child of childTypes(type)) {
      if (type.kind === 'data' || type.kind === 'optional' || conventions.measuresItemsInPlace)
        inner.push(yield [child, parameters]);
      else tasks.push([child, parameters]);
    }
    if (type.kind !== 'data') return (type.kind === 'optional' && inner[0]) || USUAL_SIZE;
    const [data, key] = [dataType(type.name), `${type.name} ${inner}`];
    if (sizes.has(key) || open.has(data)) return sizes.get(key) ?? POINTER;

    const own = new Map(data.typeParameters.map((name, index) => [name, inner[index] ?? USUAL_SIZE]));
    const parts: [NativeType, number][] = [];
    open.add(data);
    for (const stored of storedTypes(data)) parts.push([stored, yield [stored, own]]);
    open.delete(data);
    const total = () => parts.reduce((sum, [part, size]) => sum + (isBoxed(part, data) ? POINTER : size), POINTER);
    if (total() > LARGEST_INLINE) huge.add(data);
    sizes.set(key, total());
    return total();
  }

  // The generators stand in for a recursion, which a long chain of references would take past the engine's stack.
  for (const task of tasks) {
    const stack = [measure(task)];
    for (let size = 0, top = stack.at(-1); top; top = stack.at(-1)) {
      const step = top.next(size);
      if (step.done) {
        size = step.value;
        stack.pop();
      } else stack.push(measure(step.value));
    }
  }
  return isBoxed;
}

function mayBeLarge(type: NativeType): boolean {
  return type.kind === 'optional' ? mayBeLarge(type.of) : type.kind === 'data' || type.kind === 'parameter';
}
