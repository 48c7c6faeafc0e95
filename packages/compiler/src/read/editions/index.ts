import type { EditionNumber } from '../../model/edition.js';
import type { Edition } from './edition.js';
import { FIRST } from './first/index.js';
import { SECOND } from './second.js';

export const EDITION_RULES: Readonly<Record<EditionNumber, Edition>> = { 1: FIRST, 2: SECOND };
