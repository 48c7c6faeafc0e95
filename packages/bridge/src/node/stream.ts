import { Stream } from 'readable-stream';
import { lacking } from './support/lacking.js';

const { Readable, Writable, Duplex } = Stream;

// The package has these names, but not the code behind them.
Object.assign(lacking('stream.Readable', Readable, 'toWeb'), {
  fromWeb: (source: unknown, options: object = {}) => Readable.from(source, { objectMode: false, ...options }),
});
lacking('stream.Writable', Writable, 'fromWeb toWeb');
lacking('stream.Duplex', Duplex, 'fromWeb toWeb');

export = Stream;
