import path from 'path-browserify';
import { lacking } from './support/lacking.js';

export = lacking('path', Object.assign(path, { toNamespacedPath: (given: string) => given }), 'matchesGlob');
