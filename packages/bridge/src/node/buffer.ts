import buffer from './bytes/buffer-module.js';

export = buffer;
