import { Code } from '@koru/compiler';
import { DOMParser, type Element, onErrorStopParsing } from '@xmldom/xmldom';
import { refusal } from '../destination.js';

/** @param source Names the document in an error, which quotes none of it: it may hold passwords. */
export function elementsIn(xml: string, tag: string, source: string): Element[] {
  try {
    const document = new DOMParser({ onError: onErrorStopParsing }).parseFromString(xml.trim(), 'text/xml');
    return [...document.getElementsByTagName(tag)];
  } catch {
    throw refusal(Code.RepositoryFailed, `${source} is not well-formed XML. Mend it.`);
  }
}

/** The text of an element's own child. */
export function textOf(element: Element | undefined, tag: string): string | undefined {
  return [...(element?.childNodes ?? [])].find(({ nodeName }) => nodeName === tag)?.textContent?.trim();
}
