import { contentOf, isFormData, multipart } from '../blob-content.js';
import { copyOf, isBufferSource, joined } from '../bytes.js';

/** Bytes are kept as they are until somebody asks for a stream. */
type Content = Uint8Array<ArrayBuffer> | ReadableStream<Uint8Array> | null;

/** What `Request` and `Response` share. */
export class Body {
  #content: Content;
  #used = false;
  readonly #headers: Headers;

  /** Sets the `content-type` that goes with the body, unless the headers have one. */
  constructor(init: unknown, headers: Headers) {
    const [content, type] = init instanceof Body ? [init.#take()] : toContent(init);
    this.#content = content;
    this.#headers = headers;
    if (type && !headers.has('content-type')) headers.set('content-type', type);
  }

  get body(): ReadableStream<Uint8Array> | null {
    const content = this.#content;
    if (!(content instanceof Uint8Array)) return content;
    return (this.#content = new ReadableStream({
      start(controller) {
        if (content.length) controller.enqueue(content.slice());
        controller.close();
      },
    }));
  }

  get bodyUsed(): boolean {
    return this.#used || (!(this.#content instanceof Uint8Array) && Boolean(this.#content?.locked));
  }

  /** @internal */
  get hasBody(): boolean {
    return this.#content !== null;
  }

  async bytes(): Promise<Uint8Array<ArrayBuffer>> {
    const content = this.#take();
    return content instanceof Uint8Array ? content.slice() : content ? readAll(content) : new Uint8Array();
  }

  async arrayBuffer(): Promise<ArrayBuffer> {
    return (await this.bytes()).buffer;
  }

  async text(): Promise<string> {
    return new TextDecoder().decode(await this.bytes());
  }

  async json(): Promise<unknown> {
    return JSON.parse(await this.text());
  }

  async blob(): Promise<Blob> {
    const type = this.#headers.get('content-type')?.replace(/\s*;\s*/g, ';');
    return new Blob([await this.bytes()], { type });
  }

  async formData(): Promise<FormData> {
    const decode = Reflect.get(FormData, Symbol.for('koru.decode')) as (bytes: Uint8Array, type: string) => FormData;
    return decode(await this.bytes(), this.#headers.get('content-type') ?? '');
  }

  /** The content for a clone, which can be read without using this body up. */
  protected share(): Content {
    this.#checkUnused();
    if (!this.#content || this.#content instanceof Uint8Array) return this.#content;
    const [own, shared] = this.#content.tee();
    this.#content = own;
    return shared;
  }

  #take(): Content {
    this.#checkUnused();
    this.#used = this.#content !== null;
    return this.#content;
  }

  #checkUnused(): void {
    if (this.bodyUsed) throw new TypeError('The body has already been read.');
  }
}

function isStream(value: unknown): value is ReadableStream<Uint8Array> {
  return typeof (value as Partial<ReadableStream>).getReader === 'function';
}

function toContent(init: unknown): [content: Content, type?: string | undefined] {
  if (init === null || init === undefined) return [null];
  if (isBufferSource(init)) return [copyOf(init)];
  if (isStream(init)) return [init];
  const blob = contentOf(init);
  if (blob) return [blob, (init as Blob).type];
  const form = isFormData(init) ? multipart.encode?.(init) : undefined;
  if (form) return [form.bytes, form.type];
  const isQuery = typeof init === 'object' && init instanceof URLSearchParams;
  const type = isQuery ? 'application/x-www-form-urlencoded' : 'text/plain';
  return [new TextEncoder().encode(String(init)), `${type};charset=UTF-8`];
}

async function readAll(stream: ReadableStream<Uint8Array>): Promise<Uint8Array<ArrayBuffer>> {
  const reader = stream.getReader();
  const chunks: Uint8Array[] = [];
  for (let step = await reader.read(); !step.done; step = await reader.read()) {
    if (!(step.value instanceof Uint8Array)) throw new TypeError('A body can stream only Uint8Arrays.');
    chunks.push(step.value);
  }
  return joined(chunks);
}
