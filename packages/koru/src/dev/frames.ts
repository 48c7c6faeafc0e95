// The frames of the connection to an app, which docs/live.md describes.

export const CONNECTION_VERSION = 1;

type Slot = number | string | boolean;

/** A message of the bridge, or a reply. Its blob is in base64. */
export interface Carried {
  readonly slots: readonly Slot[];
  readonly blob?: string | undefined;
}

export interface AppError {
  readonly name: string;
  readonly message: string;
  readonly stack: string;
}

export interface Hello {
  readonly type: 'hello';
  readonly host: 'swift' | 'kotlin';
  readonly device: string;
  readonly wire: string;
  readonly running?: string | null;
}

/** What an app tells a script that runs in Node. */
export type ToScript = { readonly script: number } & (
  | { readonly type: 'open'; readonly digest: string }
  | { readonly type: 'turn' | 'answer'; readonly m: Carried }
  | { readonly type: 'drop' }
);

export type FromScript = { readonly script: number } & (
  { readonly type: 'message' | 'reply'; readonly m: Carried } | { readonly type: 'idle' }
);

export type FromApp =
  | Hello
  | { readonly type: 'loaded'; readonly digest: string; readonly notes?: string | null }
  | ({ readonly type: 'failed'; readonly digest: string } & AppError)
  | { readonly type: 'log'; readonly level: string; readonly text: string }
  | ({ readonly type: 'uncaught' } & AppError)
  | ToScript;

export type ToApp =
  | ({ readonly type: 'code'; readonly digest: string } & ({ readonly script: string } | { readonly remote: true }))
  | { readonly type: 'current' | 'wait' }
  | { readonly type: 'problem'; readonly text: string }
  | FromScript;

/** What a reload did to the things that the app holds. */
export interface Notes {
  readonly kept: readonly string[];
  readonly fresh: readonly { readonly name: string; readonly reason: string }[];
  readonly lost: Notes['fresh'];
}

/** An app has sent what no app of this version does. The message says what. */
export class BadFrame extends Error {}

type Test = (value: unknown) => boolean;
type Shape = Readonly<Record<string, Test>>;

const isText: Test = (it) => typeof it === 'string';
const isTextOrNothing: Test = (it) => isText(it ?? '');
const isSlot: Test = (it) => isText(it) || typeof it === 'number' || typeof it === 'boolean';
const listOf = (test: Test) => (it: unknown) => Array.isArray(it) && it.every(test);
const objectOf = (shape: Shape) => (it: unknown) => !misfitOf(it, shape);

const ERROR = { name: isText, message: isText, stack: isText };
const TURN = { script: Number.isInteger, m: objectOf({ slots: listOf(isSlot), blob: isTextOrNothing }) };
const SHAPES: Record<FromApp['type'], Shape> = {
  hello: { host: (it) => it === 'swift' || it === 'kotlin', device: isText, wire: isText, running: isTextOrNothing },
  loaded: { digest: isText, notes: isTextOrNothing },
  failed: { digest: isText, ...ERROR },
  log: { level: isText, text: isText },
  uncaught: ERROR,
  open: { script: Number.isInteger, digest: isText },
  turn: TURN,
  answer: TURN,
  drop: { script: Number.isInteger },
};
const REASONS = listOf(objectOf({ name: isText, reason: isText }));

/** Gives nothing for a frame of a type that this version does not know. @throws BadFrame */
export function parseFrame(text: string): FromApp | undefined {
  const frame = parse(text, 'a frame', { type: isText }) as { type: string; version?: unknown };
  if (!Object.hasOwn(SHAPES, frame.type)) return undefined;
  if (frame.type === 'hello' && frame.version !== CONNECTION_VERSION) {
    const version = typeof frame.version === 'number' ? `version ${frame.version}` : 'an unknown version';
    throw new BadFrame(
      `The app speaks ${version} of the connection, and this koru dev version ${CONNECTION_VERSION}. Generate its package and run the server with the same Koru.`,
    );
  }
  return checked(frame, `a frame "${frame.type}"`, SHAPES[frame.type as FromApp['type']]) as FromApp;
}

export function isForScript(frame: FromApp): frame is ToScript {
  return 'script' in SHAPES[frame.type];
}

/** @throws BadFrame */
export function parseNotes(text: string): Notes {
  return parse(text, 'the notes of a reload', { kept: listOf(isText), fresh: REASONS, lost: REASONS }) as Notes;
}

function parse(text: string, what: string, shape: Shape): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw new BadFrame(`The app has sent ${what} in a form that is not JSON.`);
  }
  return checked(value, what, shape);
}

function checked(value: unknown, what: string, shape: Shape): unknown {
  const key = misfitOf(value, shape);
  if (key) throw new BadFrame(`The app has sent ${what} whose "${key}" is missing or wrong.`);
  return value;
}

function misfitOf(value: unknown, shape: Shape): string | undefined {
  const fields = Object(value) as Record<string, unknown>;
  return Object.entries(shape).find(([key, test]) => !test(fields[key]))?.[0];
}
