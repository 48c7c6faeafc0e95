import { compile, type TemplateFunction } from 'ejs';
import { readFileSync } from 'node:fs';
import { asset } from '../assets.js';

const templates = new Map<string, TemplateFunction>();

/**
 * Lays out a view, which the template knows as `it`. Nothing is escaped: the view holds finished text.
 * @param name The template's path under `emit/`, without `.ejs`.
 */
export function render(name: string, view: object): string {
  let template = templates.get(name);
  if (!template) {
    // A checkout on Windows may have changed the line ends.
    const text = readFileSync(asset('compiler', 'src', 'emit', `${name}.ejs`), 'utf-8').replaceAll('\r\n', '\n');
    template = compile(text, { strict: true, localsName: 'it', escape: String, compileDebug: false });
    templates.set(name, template);
  }
  return template(view);
}
