import { ts } from 'ts-morph';
import type { NamedKey } from '../../../model/native-type.js';
import { admits, hasMethods, isSymbolKeyed } from '../../types/type-facts.js';
import { loseProperties } from '../extra-properties.js';
import { item } from '../place.js';
import type { Rule } from '../rule.js';

/** An object type with an index signature. A property that it also declares is an entry, if its name could be a key. */
export const record: Rule = (forms, type) => {
  const { checker } = forms.context;
  const [index] = checker.getIndexInfosOfType(type);
  if (!index || hasMethods(type) || type.getConstructSignatures().length) return undefined;
  return (place) => {
    const key = forms.read(index.keyType, item(place, 'Key'));
    const value = forms.read(index.type, item(place, 'Value'));
    const declared = type.getProperties().filter((it) => !isSymbolKeyed(it));
    const lost = declared.filter(({ name }) => key.kind !== 'string' && String(Number(name)) !== name);
    loseProperties(forms, type, lost, place, 'Put what its index signature describes in a field of its own');
    const named = declared.map((it): NamedKey => ({
      name: it.name,
      optional: admits(checker.getTypeOfSymbol(it), MAY_BE_ABSENT) || undefined,
      leftOut: lost.includes(it) || undefined,
    }));
    return { kind: 'record', key, value, named: named.length ? named : undefined };
  };
};

const MAY_BE_ABSENT = ts.TypeFlags.Undefined | ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Never;
