import { publicConstructors } from '../../types/type-facts.js';
import { readEnclosing } from '../data/recursion.js';
import { readFunctionType } from '../functions.js';
import type { Rule } from '../rule.js';

/** A class as a value, of which nothing is wanted but `new`. It is a closure that creates an instance. */
export const constructible: Rule = (forms, type) => {
  const overloads = publicConstructors(type);
  if (!overloads.length || type.getProperties().some(({ name }) => name !== 'prototype')) return undefined;
  return (place) =>
    readEnclosing(forms, type, place, (within) => ({
      ...readFunctionType(forms, type, overloads, within),
      constructs: true,
    }));
};
