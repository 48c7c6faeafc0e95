import { expecting, type Probe, thrownBy } from '../outcome.js';
import { nodeData } from './data.js';
import { nodeFlow } from './flow.js';

const parseXml = (text: string) => new DOMParser().parseFromString(text, 'application/xml');

/** Node's portable modules, and what else an app's code expects of its bundler. */
export const nodeModules: Record<string, Probe> = {
  ...nodeData,
  ...nodeFlow,
  // Node would look for the files beside the bundle in which it runs these probes.
  'import() with a computed name': expecting([['Hello', 'Cześć'], [10_000, 3.048], 'Error'], async () => {
    const locale = (name: string) => import(`./locales/${name}.json`) as Promise<{ default: { greeting: string } }>;
    const unit = (name: string) => import(`./units/${name}.js`) as Promise<{ convert(metres: number): number }>;
    return [
      await Promise.all(['en', 'pl'].map(async (it) => (await locale(it)).default.greeting)),
      await Promise.all(['feet', 'kilometres'].map(async (it) => (await unit(it)).convert(3048))),
      await thrownBy(() => locale('fr')),
    ];
  }),
  'DOMParser reads XML': expecting(['list', 'urn:a', '1', 'é & <b>', true, '<item id="2"/>'], () => {
    const document = parseXml(
      '<?xml version="1.0"?>\n<list xmlns:a="urn:a"><a:item id="1">&#233; &amp; <![CDATA[<b>]]></a:item><item id="2"/></list>',
    );
    const [first, second] = Array.from(document.documentElement.childNodes) as [Element, Element];
    return [
      document.firstChild?.nodeName,
      first.namespaceURI,
      first.getAttribute('id'),
      first.textContent,
      first.firstChild?.nodeType === Node.TEXT_NODE,
      new XMLSerializer().serializeToString(second),
    ];
  }),
  'DOMParser gives a parsererror for bad XML': expecting([1, 1, 1, 1, 1, 0], () =>
    ['<a><b></a>', '', '<a b=c/>', '<a>&nope;</a>', '<a/><b/>', '<a/>'].map(
      (it) => parseXml(it).getElementsByTagName('parsererror').length,
    ),
  ),
};
