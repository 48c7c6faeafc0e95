import { lacksNumber, optionalMethods } from '../../lower/bindings.js';
import { type BoundError, errorsByDepth } from '../../lower/errors.js';
import { deprecation } from '../../model/doc.js';
import { nullableNames } from '../../model/native-type.js';
import { bridgeSchema } from '../bridge/schema.js';
import { render } from '../template.js';
import { providerName } from './calls.js';
import { ANSWERS, type Codecs } from './codecs.js';
import { errorFields } from './fields.js';
import { invocation, type SwiftMembers } from './members.js';
import { docComment, stringLiteral } from './text.js';
import type { SwiftTypes } from './types.js';

/** What the engine must know of the module: how to make wrappers, call Swift implementations and cross typed errors. */
export function moduleDeclaration(types: SwiftTypes, members: SwiftMembers, codecs: Codecs): string {
  const { api, wrappers, errors, conventions } = types.bindings;
  const protocols = wrappers
    .filter((wrapper) => types.interfaceOf(wrapper) && wrapper.members.length)
    .map((wrapper) => ({
      name: types.interfaceOf(wrapper),
      first: wrapper.members[0]?.number,
      last: wrapper.members.at(-1)?.number,
      members: members.of(wrapper).map((member) => {
        const { number, returns, result, parameters } = member.callable;
        const call = invocation(
          'target',
          member,
          parameters.map((_, index) => `value${index}`),
        );
        const answer = `.${ANSWERS[returns]}(${member.isAsync ? `SuspendWrapper { ${call} }` : call}, ${codecs.of(result)})`;
        return { number, reads: codecs.readArguments(member.callable), answer };
      }),
    }));
  return render('swift/templates/module', {
    name: api.name,
    keepsData: conventions.keepsDataByDefault,
    survivesBadStates: conventions.survivesBadStates,
    checksum: bridgeSchema(types.bindings).checksum,
    providers: api.scopeProviders.map(({ name, doc }) => ({ name: providerName(name), doc: docComment(doc) })),
    wrappers: wrappers.map((wrapper) => ({ number: wrapper.number, name: types.classOf(wrapper) })),
    protocols,
    callsDeprecated: types.bindings.callables.some(({ doc }) => deprecation(doc) !== undefined),
    optionals: wrappers
      .flatMap(optionalMethods)
      .map((it) => ({ number: lacksNumber(it), name: stringLiteral(it.sourceName) })),
    errors: errorsByDepth(errors).map((error) => ({
      number: error.number,
      name: types.nameOf('error', error.name),
      suffix: !conventions.typesEveryError && [error, ...error.bases].every((it) => it.onlyData) ? '.koruError' : '',
      ...errorCodec(error, codecs),
    })),
  });
}

function errorCodec(error: BoundError, codecs: Codecs): { reads: string[]; writes: string[] } {
  const [reads, writes] = [codecs.readFields(errorFields(error)), codecs.writeFields(errorFields(error))];
  const among = nullableNames(error).map(stringLiteral).join(', ');
  if (among) {
    reads.push(`${error.nulls}: KoruCodecs.nulls(among: [${among}], from: &reader)`);
    writes.push(`KoruCodecs.write(nulls: value.${error.nulls}, among: [${among}], to: &writer)`);
  }
  return { reads, writes };
}
