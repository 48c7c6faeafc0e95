export { TextDecoderStream, TextEncoderStream } from '@exodus/bytes/encoding-lite.js';
