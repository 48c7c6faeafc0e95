import { decode } from '@jridgewell/sourcemap-codec';
import { EventEmitter, once } from 'node:events';
import type { Debugger, Runtime } from 'node:inspector';
import { fileURLToPath } from 'node:url';
import { WebSocket } from 'ws';

const PATIENCE_MS = 120_000;

interface MappedScript {
  readonly id: string;
  readonly url: string;
  /** The path of each source on this machine. Koru's own have none. */
  readonly files: readonly (string | undefined)[];
  readonly lines: ReturnType<typeof decode>;
}

/** A line of TypeScript. The file is a whole path, and lines count from 1. */
export interface Place {
  readonly file: string | undefined;
  readonly line: number;
}

/** Speaks the inspector's protocol as Chrome's DevTools do, by way of each script's source map. */
export class Inspector {
  readonly #events = new EventEmitter();
  readonly #scripts: MappedScript[] = [];
  readonly #breakpoints = new Map<string, string>();
  #frames: Debugger.CallFrame[] | undefined;
  #lastId = 0;

  private constructor(private readonly socket: WebSocket) {
    socket.on('error', () => socket.terminate());
    socket.on('message', (data) => {
      const { id, method, params, ...answer } = JSON.parse(String(data));
      if (method === 'Debugger.scriptParsed') this.#noteScript(params);
      if (method === 'Debugger.paused') this.#frames = (params as Debugger.PausedEventDataType).callFrames;
      this.#events.emit(method ?? String(id), answer);
    });
  }

  /** @param output What `koru dev --inspect` has printed, or just the inspector's URL. */
  static async attach(output: string): Promise<Inspector> {
    const [url] = /^ws:\/\/\S+/m.exec(output) ?? [];
    if (!url) throw new Error(`There is no URL of an inspector in:\n${output}`);
    const inspector = new Inspector(new WebSocket(url));
    await once(inspector.socket, 'open');
    await inspector.#ask('Debugger.enable');
    return inspector;
  }

  /** Sets a breakpoint in each script that has loaded so far. So call it after a start, and again after a reload. */
  async breakAt(file: string, line: number): Promise<void> {
    // Its answer comes after the news of every script.
    await this.#ask('Runtime.getIsolateId');
    const places = this.#scripts.flatMap(({ url, files, lines }) => {
      const isOnLine = ([, source = -1, sourceLine]: readonly number[]) =>
        files[source] === file && sourceLine === line - 1;
      const lineNumber = lines.findIndex((segments) => segments.some(isOnLine));
      return lineNumber < 0 ? [] : { url, lineNumber, columnNumber: lines[lineNumber]?.find(isOnLine)?.[0] };
    });
    if (!places.length) throw new Error(`No script has code from ${file}:${line}.`);
    for (const place of places) {
      if (this.#breakpoints.has(JSON.stringify(place))) continue;
      const set = await this.#ask<Debugger.SetBreakpointByUrlReturnType>('Debugger.setBreakpointByUrl', place);
      this.#breakpoints.set(JSON.stringify(place), set.breakpointId);
    }
  }

  async clearBreakpoints(): Promise<void> {
    for (const breakpointId of this.#breakpoints.values())
      await this.#ask('Debugger.removeBreakpoint', { breakpointId });
    this.#breakpoints.clear();
  }

  /** Waits until a script has stopped, and says where. */
  async paused(): Promise<Place> {
    const { scriptId, lineNumber, columnNumber = 0 } = (await this.#topFrame()).location;
    const { files = [], lines = [] } = this.#scripts.find(({ id }) => id === scriptId) ?? {};
    const [, source = -1, line = -1] = lines[lineNumber]?.filter(([column]) => column <= columnNumber).at(-1) ?? [];
    return { file: files[source], line: line + 1 };
  }

  /** The value of a variable, or of any expression, where the script has stopped. */
  async read(expression: string): Promise<unknown> {
    const { callFrameId } = await this.#topFrame();
    const { result, exceptionDetails } = await this.#ask<Debugger.EvaluateOnCallFrameReturnType>(
      'Debugger.evaluateOnCallFrame',
      { callFrameId, expression, returnByValue: true },
    );
    if (exceptionDetails) throw new Error(`${expression} has thrown ${result.description}`);
    return result.value;
  }

  /** The names that a debugger lists for the function that has stopped. */
  async variables(): Promise<string[]> {
    const scopes = (await this.#topFrame()).scopeChain.filter(({ type }) => type === 'local' || type === 'block');
    const lists = scopes.map(({ object: { objectId } }) =>
      this.#ask<Runtime.GetPropertiesReturnType>('Runtime.getProperties', { objectId }),
    );
    return (await Promise.all(lists)).flatMap(({ result }) => result.map(({ name }) => name));
  }

  async resume(): Promise<void> {
    this.#frames = undefined;
    await this.#ask('Debugger.resume');
  }

  /** A script that has stopped then goes on. */
  detach(): void {
    this.socket.terminate();
  }

  async #topFrame(): Promise<Debugger.CallFrame> {
    if (!this.#frames) await this.#next('Debugger.paused');
    return this.#frames?.[0] as Debugger.CallFrame;
  }

  #noteScript({ scriptId: id, url, sourceMapURL = '' }: Debugger.ScriptParsedEventDataType): void {
    if (!sourceMapURL.startsWith('data:')) return;
    const json = Buffer.from(sourceMapURL.slice(sourceMapURL.indexOf(',') + 1), 'base64').toString();
    const { sources, mappings } = JSON.parse(json) as { sources: string[]; mappings: string };
    const files = sources.map((it) => (it.startsWith('file:') ? fileURLToPath(it) : undefined));
    this.#scripts.push({ id, url, files, lines: decode(mappings) });
  }

  async #ask<Result>(method: string, params: object = {}): Promise<Result> {
    const id = ++this.#lastId;
    this.socket.send(JSON.stringify({ id, method, params }));
    const { result, error } = (await this.#next(String(id))) as { result: Result; error?: { message: string } };
    if (error) throw new Error(`${method} has failed: ${error.message}`);
    return result;
  }

  async #next(event: string): Promise<unknown> {
    const [value] = await once(this.#events, event, { signal: AbortSignal.timeout(PATIENCE_MS) });
    return value;
  }
}
