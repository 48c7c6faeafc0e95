import { promises } from 'readable-stream';

export = promises;
