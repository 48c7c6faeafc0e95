import { compareText } from '../../model/words.js';
import { MEMBER_RULES } from '../members/member-rules.js';
import { createReader } from '../members/reader.js';
import { annotatedSupertypes } from '../members/supertypes.js';
import { NativeTypes } from '../native/native-types.js';
import { nameDraft } from '../settle/draft.js';
import { settle } from '../settle/settle.js';
import type { Edition } from './edition.js';

/** Edition 2 is the reader as it stands, with nothing overridden. */
export const SECOND: Edition = {
  createReader(context, stores) {
    const reader = createReader(context, NativeTypes, MEMBER_RULES);
    const { declarations, native } = reader;
    const { types, functions } = declarations;
    // The order of reading comes from the declarations alone. An interface comes before the classes that implement it.
    for (const { type, id } of types) annotatedSupertypes(context.checker, declarations, type, id);
    types.sort((a, b) => +!a.wrapperInterface - +!b.wrapperInterface || compareText(a.id, b.id));
    functions.sort((a, b) => compareText(a.wrapperName, b.wrapperName));
    for (const store of [...types.map(({ type }) => type), ...stores]) native.states.addThatOf(store);
    return reader;
  },
  nameDraft,
  settle,
};
