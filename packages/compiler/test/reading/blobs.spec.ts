import { summaryOf } from '../support/summary.js';
import { Workspace } from '../support/workspace.js';

jest.setTimeout(120_000);

async function read(source, edition) {
  const files = {
    'lib/index.ts': source,
    'lib/later.ts': 'export interface Options { fast: boolean }',
    'lib/released.ts': 'export interface Options { page: URL }',
  };
  const { api, text } = await new Workspace(files).generate({ edition, targets: ['swift'] });
  return { summary: summaryOf(api), text };
}

const TYPES = `
  import type * as Later from './later.js';
  import type * as Earlier from './released.js';
  export type Kind = { by: 'hand' } | { by: 'post'; days: number };
  export interface Post { kind: Kind; photo: Blob; thread: { replies: Post[] } }
  export interface Upload { file: File; kind: Kind }
  export class TooLarge extends Error { size = 0; rest?: Blob }`;

/** The members that edition 1 generated while it left blobs out. */
const RELEASED = `
  latest(): Post;
  send(text: string, photo?: Blob, times?: number): void;
  retry(upload?: Upload): void;
  body(): Blob | string;
  each(visit: (name: string, photo: Blob) => void): void;
  list(options: Earlier.Options): { count: number; at: URL };
  put(items: string[]): void;
  /** @throws {TooLarge} */
  check(): void;`;

const NEW = `
  attach(photo: Blob, options: Later.Options): { count: number; at: URL };
  save(post: Post): Post;
  put(items: Blob[]): void;
  upload(upload: Upload): Promise<Map<string, File[]>>;`;

const moduleOf = (members) => `${TYPES}\n/** @ToNativeInterface */\nexport interface Mail {${members}\n}`;

it.each([
  ['before', NEW + RELEASED],
  ['after', RELEASED + NEW],
])('in edition 1, members with blobs change nothing that was released, if they stand %s it', async (_, members) => {
  const { summary, text } = await read(moduleOf(members), 1);
  expect(summary).toEqual({
    'MailNativeProtocol.latest': '() Post late',
    'MailNativeProtocol.send': '(string, none, number?) void late',
    'MailNativeProtocol.retry': '(none) void late',
    'MailNativeProtocol.body': '() string late',
    'MailNativeProtocol.each': '((string, none) => void) void late',
    'MailNativeProtocol.list': '(Options) MailListResult late',
    'MailNativeProtocol.check': '() void throws TooLarge',
    Options: '{page: url}',
    Kind: 'hand{} | post{days: number}',
    MailListResult: '{count: number, at: url}',
    Post: '{kind: Kind, thread: PostThread}',
    PostThread: '{replies: Post[]}',
    TooLarge: 'error{size: number}',

    'MailNativeProtocol.put': '(string[]) void; (blob[]) void late',
    'MailNativeProtocol.attach': '(blob, LaterOptions) MailListResult late',
    'MailNativeProtocol.save': '(IndexPost) IndexPost late',
    'MailNativeProtocol.upload': '(Upload) promise<map<string, file[]>> late',
    LaterOptions: '{fast: boolean}',
    IndexPost: '{kind: Kind, photo: blob, thread: PostThread2}',
    PostThread2: '{replies: IndexPost[]}',
    Upload: '{file: file, kind: Kind}',
  });
  expect(text).toContain('they lack the parameter `photo`. It crosses in edition 2.');
});

it('in edition 2, blobs cross everywhere', async () => {
  const { summary, text } = await read(moduleOf(RELEASED + NEW), 2);
  expect(summary).toMatchObject({
    'MailNativeProtocol.send': '(string, blob?, number?) void',
    'MailNativeProtocol.retry': '(Upload?) void',
    'MailNativeProtocol.each': '((string, blob) => void) void',
    'MailNativeProtocol.save': '(Post) Post',
    'MailNativeProtocol.upload': '(Upload) promise<map<string, file[]>>',
    Post: '{kind: Kind, photo: blob, thread: PostThread}',
    StringOrBlob: 'string(string) | blob(blob)',
    TooLarge: 'error{size: number, rest: blob?}',
  });
  expect(text).toBe('');
});
