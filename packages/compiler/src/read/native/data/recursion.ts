import type { ts } from 'ts-morph';
import type { NativeType } from '../../../model/native-type.js';
import { DependsOnParameter, type Place } from '../place.js';
import type { Form, Forms } from '../rule.js';

/**
 * Reads a collection or a function. Where one holds itself with no data type between, as `type Tree = Tree[]` does,
 * the inner one is a union of one case, which gives the recursion a name.
 */
export function readEnclosing(forms: Forms, type: ts.Type, place: Place, form: Form): NativeType {
  const { dataTypes } = forms;
  if (!place.enclosing.includes(type)) return form({ ...place, enclosing: [...place.enclosing, type] });
  if (place.parameters.length) throw new DependsOnParameter(type, place);
  const symbol = type.aliasSymbol ?? (type.isClassOrInterface() ? type.symbol : undefined);
  const name = symbol ? forms.names.nameOf(symbol) : forms.nameAfterPlace(type, place);
  const entry =
    dataTypes.ofType(type)[0] ??
    dataTypes.add(type, name, [], place, (within) => {
      return { kind: 'union', cases: [{ kind: 'value', name: 'value', type: form({ ...within, enclosing: [type] }) }] };
    });
  return dataTypes.refer(entry);
}
