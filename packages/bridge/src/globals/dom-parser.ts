import { DOMImplementation, DOMParser as Parser, type Document } from '@xmldom/xmldom';

export { Node, XMLSerializer } from '@xmldom/xmldom';

const TYPES = ['text/html', 'text/xml', 'application/xml', 'application/xhtml+xml', 'image/svg+xml'];
const ERROR_NAMESPACE = 'http://www.mozilla.org/newlayout/xml/parsererror.xml';

/** An empty document, for the files that make XML through its `implementation`. It is no global. */
export const document = new DOMImplementation().createDocument(null, '');

export class DOMParser {
  /** As in a browser, XML that is not well formed gives a document with a `parsererror`, and throws nothing. */
  parseFromString(source: unknown, type: string): Document {
    if (!TYPES.includes(type)) throw new TypeError(`DOMParser cannot read ${type}. Choose from: ${TYPES.join(', ')}.`);
    let problem: string | undefined;
    const parser = new Parser({
      // XML 1.0 has no other line ends, and the package's default would also replace U+0085 and U+2028.
      normalizeLineEndings: (text) => text.replace(/\r\n?/g, '\n'),
      onError(_, message) {
        // The package warns of U+FFFD, which is a character like any other.
        if (type !== 'text/html' && !message.includes('replacement character')) problem ??= message;
      },
    });
    try {
      const xml = parser.parseFromString(String(source).replace(/^\uFEFF/, ''), type);
      return problem === undefined ? withoutProlog(xml) : errorDocument(problem);
    } catch (error) {
      return errorDocument(problem ?? String(error));
    }
  }
}

/** The package keeps the XML declaration and the white space around the root as nodes. A browser does not. */
function withoutProlog(xml: Document): Document {
  for (const node of Array.from(xml.childNodes)) {
    const isDeclaration = node.nodeType === node.PROCESSING_INSTRUCTION_NODE && node.nodeName === 'xml';
    if (isDeclaration || node.nodeType === node.TEXT_NODE) xml.removeChild(node);
  }
  return xml;
}

function errorDocument(problem: string): Document {
  const xml = new DOMImplementation().createDocument(ERROR_NAMESPACE, 'parsererror');
  xml.documentElement?.appendChild(xml.createTextNode(problem));
  return xml;
}
