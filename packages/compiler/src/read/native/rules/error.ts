import { isClassInstance, isErrorType } from '../../types/type-facts.js';
import { extraProperties, loseProperties } from '../extra-properties.js';
import type { Rule } from '../rule.js';

/** The fields that cross with every error, and so are no fields of its native type. */
export const COMMON_ERROR_FIELDS = new Set(['name', 'message', 'stack', 'cause']);

/** Every error has one form. One whose class has fields of its own is an instance of that class's native type. */
export const errorValue: Rule = (forms, type) => {
  if (!isErrorType(forms.context, type)) return undefined;
  return (place) => {
    const form = { kind: 'error' } as const;
    const fields = extraProperties(forms, type).filter(({ name }) => !COMMON_ERROR_FIELDS.has(name) && name !== 'code');
    if (fields.length && isClassInstance(type) && forms.origins.classExport(type.symbol))
      forms.dataTypes.errorClasses.set(form, [type.symbol]);
    else loseProperties(forms, type, fields, place, 'An exported class that extends Error keeps its fields');
    return form;
  };
};
