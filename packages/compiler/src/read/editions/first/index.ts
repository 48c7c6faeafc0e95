// Edition 1 keeps every name and shape that has been released. It is the reader with some of its steps overridden.
//
// Version 0.1 knew fewer types than later ones, and refused a member that used any other. So a signature under an
// annotation that 0.1 knew is first read strictly, as 0.1 did. If that gives it a form, it keeps those names and shapes.
// Otherwise it is read again with every rule. docs/edition-1.md lists what users see of this.
import { hintOf } from '../../names/hint.js';
import { createReader } from '../../members/reader.js';
import type { Edition } from '../edition.js';
import { LATER_RULES } from './member-rules.js';
import { FirstTypes } from './native-types.js';
import { nameDraft } from './settle/draft-names.js';
import { settle } from './settle/settle.js';
import { readSpecialisation } from './specialisations.js';

export const FIRST: Edition = {
  createReader(context) {
    context.takesAnyGetter = false;
    const reader = createReader(context, FirstTypes, LATER_RULES);
    for (const { type, name } of reader.declarations.types) reader.native.states.addThatOf(type, hintOf(name));
    return reader;
  },
  readOtherWrapper(reader) {
    const next = (reader.native as FirstTypes).specialisations.nextUnread();
    return next && readSpecialisation(reader, next);
  },
  nameDraft,
  settle,
};
