import type { BoundWrapper } from '../../lower/bindings.js';
import { eventsName } from '../../model/events.js';
import { render } from '../template.js';
import type { Codecs } from './codecs.js';
import { indent, stringLiteral } from './text.js';

const DOC = '/** A flow for each event. Cancelling one removes its listener. */\n';

/** The property `events`, for the wrapper's interface if it has one, and else for its class. */
export function eventsMember(codecs: Codecs, wrapper: BoundWrapper): string[] {
  return hasRelative(wrapper) ? [] : property(codecs, wrapper, '');
}

/** The class of its flows. Among relatives the property is an extension, since one's could not override another's. */
export function eventDeclarations(codecs: Codecs, wrapper: BoundWrapper): string[] {
  const { types } = codecs;
  const [name, owner] = [types.eventTypes.get(wrapper), types.typeOf(wrapper)];
  if (!name) return [];
  const members = namedEvents(codecs, wrapper).map(({ name, label, event: { number, result, doc } }) => {
    const flow = `koruEvents.flow(${number}, ${codecs.of(result)}, ${label})`;
    return indent(`${types.preamble(doc)}public val ${name}: ${types.spellResult('stream', result)} get() = ${flow}\n`);
  });
  // On its class, Kotlin could not choose between the extension of its interface and that of its base class.
  const isTorn = wrapper.model.wrapperClass && wrapper.bases.some(({ events }) => events.length);
  const receivers = hasRelative(wrapper) ? new Set([owner, ...(isTorn ? [types.classOf(wrapper)] : [])]) : [];
  const extension = [...receivers].flatMap((it) => property(codecs, wrapper, `${it}.`));
  return [render('kotlin/templates/events', { name, owner, members }), ...extension];
}

export function namedEvents({ types, data }: Codecs, { events }: BoundWrapper) {
  const fields = data.fieldsOf(events.map(({ name, result }) => ({ name, sourceName: name, type: result })));
  return events.map((event, index) => {
    const name = fields[index]?.name ?? event.name;
    return { name, label: stringLiteral(name.replaceAll('`', '')), item: types.spell(event.result), event };
  });
}

function property({ types }: Codecs, wrapper: BoundWrapper, receiver: string): string[] {
  const [name, type] = [receiver + eventsName(wrapper.model), types.eventTypes.get(wrapper)];
  return type ? [`${DOC}public val ${name}: ${type} get() = ${type}(KoruEvents(this))\n`] : [];
}

/** Whether a wrapper below this one, or one above it that has events, would declare the property too. */
export function hasRelative({ bases, supertypes, subclasses, implementers }: BoundWrapper): boolean {
  return subclasses.length + implementers.length > 0 || [...bases, ...supertypes].some(({ events }) => events.length);
}
