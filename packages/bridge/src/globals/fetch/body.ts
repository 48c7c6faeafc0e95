/** Bytes are kept as they are until somebody asks for a stream. */
type Content = Uint8Array<ArrayBuffer> | ReadableStream<Uint8Array> | null;

/** What `Request` and `Response` share. */
export class Body {
  #content: Content;
  #used = false;

  /** Sets the `content-type` that goes with the body, unless the headers have one. */
  constructor(init: unknown, headers: Headers) {
    this.#content = init instanceof Body ? init.#take() : toContent(init);
    const isText = this.#content !== null && !(init instanceof Body) && !isBinary(init);
    if (isText && !headers.has('content-type')) {
      const type = isForm(init) ? 'application/x-www-form-urlencoded' : 'text/plain';
      headers.set('content-type', `${type};charset=UTF-8`);
    }
  }

  get body(): ReadableStream<Uint8Array> | null {
    const content = this.#content;
    if (!(content instanceof Uint8Array)) return content;
    return (this.#content = new ReadableStream({
      start(controller) {
        if (content.length) controller.enqueue(content);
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

function isBinary(value: unknown): boolean {
  return value instanceof ArrayBuffer || ArrayBuffer.isView(value) || isStream(value);
}

function isForm(value: unknown): boolean {
  return typeof value === 'object' && value instanceof URLSearchParams;
}

function toContent(init: unknown): Content {
  if (init === null || init === undefined) return null;
  if (init instanceof ArrayBuffer) return new Uint8Array(init.slice(0));
  if (ArrayBuffer.isView(init)) return new Uint8Array(init.buffer, init.byteOffset, init.byteLength).slice();
  return isStream(init) ? init : new TextEncoder().encode(String(init));
}

async function readAll(stream: ReadableStream<Uint8Array>): Promise<Uint8Array<ArrayBuffer>> {
  const reader = stream.getReader();
  const chunks: Uint8Array[] = [];
  for (let step = await reader.read(); !step.done; step = await reader.read()) {
    if (!(step.value instanceof Uint8Array)) throw new TypeError('A body can stream only Uint8Arrays.');
    chunks.push(step.value);
  }
  const bytes = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
  return bytes;
}
