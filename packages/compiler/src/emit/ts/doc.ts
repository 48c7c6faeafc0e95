import type { Doc, DocTag } from '../../model/doc.js';

/** A doc comment's lines. `@param` tags of parameters that the wrapper lacks are left out. */
export function docLines(doc: Doc | undefined, parameters: readonly string[] = []): string[] {
  const isKept = ({ name, subject = '' }: DocTag) =>
    name === 'param' ? parameters.includes(subject.replace(/\..*/, '')) : !name.startsWith('ts-');
  const text = [doc?.text ?? '', ...(doc?.tags ?? []).filter(isKept).map(tagText)].filter(Boolean).join('\n');
  if (!text) return [];
  const lines = text.replaceAll('*/', '*\\/').split(/[\n\u2028\u2029]/);
  return lines.length === 1 ? [`/** ${lines[0]} */`] : ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'];
}

function tagText({ name, subject, text }: DocTag): string {
  return [`@${name}`, name === 'throws' && subject ? `{${subject}}` : subject, text].filter(Boolean).join(' ');
}
