import type { NativeType } from '../../../model/native-type.js';
import { upperFirst } from '../../../model/words.js';

/** A type as part of a name: `OrderList`, `PageOfOrder`. */
export function label(type: NativeType): string {
  switch (type.kind) {
    case 'optional':
      return `Optional${label(type.of)}`;
    case 'array':
      return `${label(type.of)}List`;
    case 'set':
      return `${label(type.of)}Set`;
    case 'map':
    case 'record':
      return `${label(type.value)}By${label(type.key)}`;
    case 'data':
      return withArguments(upperFirst(type.name), type.typeArguments);
    case 'parameter':
      return type.name;
    case 'object':
      // A reached object's id has a number until its name is chosen.
      return type.id.replace(/#.*/, '');
    case 'numbers':
      return type.as;
    case 'sequence':
      return `${label(type.of)}Sequence`;
    case 'deferred':
      return label(type.of) + (type.gives === 'promise' ? 'Promise' : 'Stream');
    default:
      return upperFirst(type.kind);
  }
}

/** A type argument as a part of a name. A flag that is set is the name of its parameter; a detail says little. */
export interface ArgumentWord {
  readonly text: string;
  readonly role: 'type' | 'flag' | 'detail';
}

/** `OfOrderAndUser`, and then the flags. */
export function argumentSuffix(words: readonly ArgumentWord[], withDetails: boolean): string {
  const texts = (test: (word: ArgumentWord) => boolean) =>
    words
      .filter(test)
      .map(({ text }) => text)
      .filter(Boolean);
  const types = texts(({ role }) => role === 'type' || (role === 'detail' && withDetails)).slice(0, 3);
  return (types.length ? `Of${types.join('And')}` : '') + texts(({ role }) => role === 'flag').join('');
}

export function withArguments(name: string, typeArguments: readonly NativeType[]): string {
  return typeArguments.length ? `${name}Of${typeArguments.map(label).join('And')}` : name;
}
