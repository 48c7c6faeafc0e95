import { types } from 'util/';

export = types;
