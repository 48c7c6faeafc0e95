import original from 'url/';
import { lacking } from './support/lacking.js';

interface FormatOptions {
  readonly auth?: boolean;
  readonly fragment?: boolean;
  readonly search?: boolean;
}

/** The package knows only Node's older kind of URL. */
function format(given: unknown, { auth = true, fragment = true, search = true }: FormatOptions = {}): string {
  if (!(given instanceof URL)) return original.format(given);
  const url = new URL(given.href);
  if (!auth) url.username = url.password = '';
  if (!fragment) url.hash = '';
  if (!search) url.search = '';
  return url.href;
}

function domainToASCII(domain: string): string {
  try {
    return new URL(`http://${domain}`).hostname;
  } catch {
    return '';
  }
}

export = lacking(
  'url',
  { ...original, format, domainToASCII, URL, URLSearchParams },
  'domainToUnicode fileURLToPath pathToFileURL urlToHttpOptions',
);
