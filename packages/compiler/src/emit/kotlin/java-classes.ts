import type { BoundWrapper } from '../../lower/bindings.js';
import { oncePerInput } from '../../basics/once.js';
import { eventsName } from '../../model/events.js';
import { upperFirst } from '../../model/words.js';
import type { Calls } from './calls.js';
import { type Inheritance, setterOf } from './inheritance.js';
import { JavaForms, jvmKey } from './java-forms.js';
import { OF_JVM_OBJECT } from './members.js';
import { jvmList, jvmSetterName } from './signatures.js';
import type { KotlinTypes } from './types.js';

const OF_EVERY_WRAPPER = new Set([...OF_JVM_OBJECT, 'toString()', 'hashCode()', 'close()']);

/**
 * Works out what a wrapper class can add for Java. On the JVM its methods, its static methods and those of its bases
 * and subclasses must all differ, so an addition gives way to any of these.
 */
export class JavaClasses {
  constructor(
    private readonly types: KotlinTypes,
    private readonly inheritance: Inheritance,
    private readonly calls: Calls,
  ) {}

  /** The overloads of its methods. An override has those of the method that it overrides. */
  readonly formsOf = oncePerInput((wrapper: BoundWrapper): JavaForms => {
    const methods = wrapper.model.wrapperClass ? this.inheritance.of(wrapper).declared : [];
    return new JavaForms(this.types, methods, this.#takenBy(wrapper, this.inheritance.basesOf(wrapper)));
  });

  /** Tells whether a static method of the class would clash with a method of its instances. */
  instanceHas(wrapper: BoundWrapper): (key: string) => boolean {
    return this.#takenBy(wrapper, this.#relatives(wrapper));
  }

  #relatives(wrapper: BoundWrapper): BoundWrapper[] {
    const { basesOf } = this.inheritance;
    return [...basesOf(wrapper), wrapper, ...wrapper.subclasses.filter((it) => basesOf(it).includes(wrapper))];
  }

  /** @param withForms The relatives whose overloads for Java count too. */
  #takenBy(wrapper: BoundWrapper, withForms: readonly BoundWrapper[]): (key: string) => boolean {
    const taken = [
      OF_EVERY_WRAPPER,
      ...this.#relatives(wrapper).map(this.#keysOf),
      ...withForms.map((it) => this.formsOf(it).keys),
    ];
    return (key) => taken.some((it) => it.has(key));
  }

  /** The methods that the class may declare for Kotlin. */
  readonly #keysOf = oncePerInput((wrapper: BoundWrapper): ReadonlySet<string> => {
    const { types } = this;
    const { declared } = this.inheritance.of(wrapper);
    const members = declared.map((it) => it.member);
    return new Set([
      ...[...members, ...this.calls.withNulls(members)].map((member) => jvmKey({ member })),
      ...declared.flatMap((it) =>
        setterOf(it) ? `${jvmSetterName(it.member.name)}(${types.erase(it.member.callable.result)})` : [],
      ),
      ...members.flatMap(({ name, parameters }) =>
        parameters.flatMap((it, count) =>
          it.defaultValue === undefined ? [] : `${name}WithDefaults${jvmList(parameters.slice(0, count))}`,
        ),
      ),
      ...(wrapper.events.length ? [`get${upperFirst(eventsName(wrapper.model))}()`] : []),
      ...wrapper.bases.map((it) => `as${types.classOf(it)}()`),
    ]);
  });
}
