import { parseArgs } from 'node:util';

/** Reads the command line of a registry script. Each takes `--port`. */
export function readOptions(others = {}) {
  try {
    const { values } = parseArgs({ options: { port: { type: 'string', default: '4873' }, ...others } });
    if (!/^\d+$/.test(values.port) || values.port > 65535) throw new Error(`'${values.port}' is not a port.`);
    return { ...values, port: Number(values.port) };
  } catch ({ message }) {
    console.error(`error: ${message}`);
    process.exit(2);
  }
}
