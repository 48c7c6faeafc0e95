import type { BoundWrapper } from '../../lower/bindings.js';
import { named } from '../../lower/legal-names.js';
import { eventsName } from '../../model/events.js';
import { type Calls, memberText, scopeArgument } from './calls.js';
import { escape, valueName } from './names.js';
import { availability, block, docComment, extension, stringLiteral } from './text.js';
import type { SwiftTypes } from './types.js';

/** The struct with a stream for each of the wrapper's events; and the property, if it belongs to a protocol. */
export function eventDeclarations({ types, codecs }: Calls, wrapper: BoundWrapper): string[] {
  const [property] = eventsProperty(types, wrapper);
  if (!property) return [];
  const members = named(wrapper.events, valueName).map(([name, { number, result, doc, launchOnScope }]) => {
    const body = `koruEvents.flow(${number}, ${codecs.of(result)}, named: ${stringLiteral(name)}${scopeArgument(launchOnScope)})`;
    const declaration = `public var ${escape(name)}: ${types.spellResult('stream', result)}`;
    return memberText(docComment(doc) + availability(doc), declaration, body);
  });
  const protocol = types.interfaceOf(wrapper);
  const doc = `/// The events of \`${protocol ?? types.classOf(wrapper)}\`.\n`;
  const type = block(`${doc}public struct ${types.eventTypes.get(wrapper)}: Sendable`, [
    'let koruEvents: KoruEvents\n',
    ...members,
  ]);
  return [type, ...(protocol ? extension(protocol, [property.text]) : [])];
}

/** None without events. */
export function eventsProperty(types: SwiftTypes, wrapper: BoundWrapper): { name: string; text: string }[] {
  const [name, type] = [eventsName(wrapper.model), types.eventTypes.get(wrapper)];
  const doc = '/// A stream for each event. Cancelling one removes its listener.\n';
  return type
    ? [{ name, text: memberText(doc, `public var ${name}: ${type}`, `${type}(koruEvents: KoruEvents(of: self))`) }]
    : [];
}
