import { type Reader, readNumber, type Writer } from '../wire/message.js';
import type { Slot } from '../wire/protocol.js';
import type { SignatureSchema, TypeSchema, ValueParameterSchema } from '../api/schema.js';
import { type Codec, isObject } from '../values/codec.js';
import { Mismatch, toError } from '../wire/mismatch.js';

/** Moves the arguments and the result of one overload across, in either direction. */
export class Signature<Schema extends SignatureSchema = SignatureSchema> {
  readonly result: Codec;
  /** One for each parameter; none for those that the job supplies. */
  readonly codecs: readonly (Codec | undefined)[];
  readonly wantsSignal: boolean;
  readonly hasRest: boolean;
  #outline: string | undefined;
  #isSlot: ((x: unknown) => boolean) | undefined;

  constructor(
    readonly schema: Schema,
    codecOf: (type: TypeSchema) => Codec,
  ) {
    const { parameters } = schema;
    this.result = codecOf(schema.result);
    this.codecs = parameters.map((it) => (typeof it === 'string' ? undefined : codecOf(it.type)));
    this.wantsSignal = parameters.some((it) => (typeof it === 'string' ? it !== 'leftOut' : it.takesSignal));
    this.hasRest = parameters.some((it) => typeof it !== 'string' && it.rest);
  }

  /** The same for signatures that cross alike, whatever their parameters are called. */
  get outline(): string {
    return (this.#outline ??= JSON.stringify(this.schema, (key, value: unknown) =>
      key === 'name' || key === 'optional' ? undefined : value,
    ));
  }

  /** Whether a result crosses as it is, with no need of a writer. */
  isSlot(value: unknown): value is Slot {
    this.#isSlot ??= new Function('x', `return ${this.result.isSlot ?? false}`) as (x: unknown) => boolean;
    return this.#isSlot(value);
  }

  /** One value for each parameter. */
  readValues(input: Reader): unknown[] {
    const { codecs } = this;
    const values = [];
    let refused: ValueParameterSchema | undefined;
    for (let index = 0; index < codecs.length; index++) {
      values[index] = codecs[index]?.read(input);
      if (input.problem) refused ??= this.schema.parameters[index] as ValueParameterSchema;
    }
    if (this.schema.tellsOmitted) this.#omit(values, readNumber(input));
    if (refused) throw toError(input.problem, refused.name);
    const { lacks } = this.schema;
    if (lacks !== undefined) throw toError(new Mismatch('it has no native form, and the call needs it'), lacks);
    return values;
  }

  /** What the host gave. */
  readResult(input: Reader): unknown {
    const result = this.result.read(input);
    if (input.problem) throw toError(input.problem, 'result');
    return result;
  }

  /** What TypeScript is called with. Trailing optional arguments without a value are left out, as a person would. */
  toArguments(values: unknown[], job: { readonly signal: AbortSignal } | undefined): unknown[] {
    if (job !== undefined && this.wantsSignal) this.#addSignal(values, job.signal);
    this.schema.keys?.forEach(([index, key]) => (values[index] = key));
    const rest = this.hasRest ? (values.pop() as unknown[]) : undefined;
    if (rest?.length) return values.concat(rest);
    while (values.length > 0 && values[values.length - 1] === undefined) {
      const parameter = this.schema.parameters[values.length - 1];
      if (typeof parameter === 'object' && !parameter.optional && parameter.type !== 'void') break;
      values.pop();
    }
    return values;
  }

  writeArguments(out: Writer, args: readonly unknown[]): void {
    this.schema.parameters.forEach((parameter, index) => {
      if (typeof parameter === 'string') return;
      const given = parameter.rest ? args.slice(index) : args[index];
      try {
        this.codecs[index]?.write(out, given !== undefined ? given : parameter.negativeZero ? -0 : parameter.default);
      } catch (thrown) {
        throw toError(thrown, parameter.name);
      }
    });
  }

  /** The signal with which TypeScript can cancel its call into the host. */
  signalAmong(args: readonly unknown[]): AbortSignal | undefined {
    const signals = this.schema.parameters.map((parameter, index) => {
      const argument = args[index];
      if (parameter === 'signal') return argument;
      if (parameter === 'leftOut') return undefined;
      return (parameter === 'signalOptions' || parameter.takesSignal) && isObject(argument) && argument.signal;
    });
    return signals.find(Boolean) as AbortSignal | undefined;
  }

  /** @param omitted A bit for each parameter that crosses. */
  #omit(values: unknown[], omitted: number): void {
    this.codecs.forEach((codec, index) => {
      if (!codec) return;
      if (omitted & 1) values[index] = undefined;
      omitted >>= 1;
    });
  }

  #addSignal(values: unknown[], signal: AbortSignal): void {
    this.schema.parameters.forEach((parameter, index) => {
      const given = values[index] as object | undefined;
      if (parameter === 'leftOut') return;
      if (parameter === 'signal') values[index] = signal;
      else if (parameter === 'signalOptions') values[index] = { signal };
      else if (parameter.takesSignal === 'always' || (parameter.takesSignal && given))
        values[index] = { ...given, signal };
    });
  }
}
