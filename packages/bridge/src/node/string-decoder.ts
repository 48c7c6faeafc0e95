import decoders from 'string_decoder/';

export = decoders;
