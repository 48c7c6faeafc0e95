import { readText } from '../basics/text.js';
import { Code, DiagnosticError, error } from '../diagnostics/diagnostic.js';
import { type Api, FORMAT_VERSION } from '../model/api.js';
import { EDITIONS } from '../model/edition.js';
import { diffApis } from './diff.js';

/** @throws DiagnosticError */
export function readApiFile(path: string): Api {
  const refuse = (why: string) => new DiagnosticError(error(Code.BadSettings, `${path} ${why}`));
  const text = readText(path);
  if (text === undefined) throw refuse('cannot be read. Name an api.json from an output folder.');
  let api: Partial<Record<keyof Api, unknown>> | null;
  try {
    api = JSON.parse(text) as typeof api;
  } catch (failure) {
    throw refuse(`is not JSON: ${(failure as Error).message}. Generate it again.`);
  }
  if (typeof api?.formatVersion !== 'number') throw refuse('is not an api.json: it has no formatVersion.');
  if (api.formatVersion !== FORMAT_VERSION)
    throw refuse(`has format ${api.formatVersion}, and this Koru reads ${FORMAT_VERSION}. Upgrade koru.`);
  if (api.edition !== undefined && !EDITIONS.some((it) => it === api.edition))
    throw refuse(`is in edition ${JSON.stringify(api.edition)}, which this Koru does not know. Upgrade koru.`);
  try {
    // This visits every part that a comparison will.
    diffApis(api as Api, api as Api);
  } catch {
    throw refuse('is damaged: a part of the API is missing from it. Generate it again.');
  }
  return api as Api;
}
