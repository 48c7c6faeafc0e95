import { errorsByDepth } from '../../lower/errors.js';
import { nullableNames } from '../../model/native-type.js';
import { bridgeSchema } from '../bridge/schema.js';
import { render } from '../template.js';
import type { Codecs } from './codecs.js';
import { inChunks, stringLiteral } from './text.js';

/** The object that tells the runtime of this module. */
export function moduleDeclaration(codecs: Codecs): string {
  const { types, data } = codecs;
  const { bindings, home } = types;
  return render('kotlin/templates/module', {
    resources: `/${home.folder}`,
    checksum: bridgeSchema(bindings).checksum,
    keepsDataByDefault: bindings.conventions.keepsDataByDefault,
    survivesBadStates: bindings.conventions.survivesBadStates,
    wrapperChunks: inChunks(bindings.wrappers.map((it) => ({ number: it.number, name: types.classOf(it) }))),
    errors: errorsByDepth(bindings.errors).map((error) => {
      const fields = data.errorFieldsOf(error);
      const name = types.nameOf('error', error.name);
      const nullable = nullableNames(error).map(stringLiteral).join(', ');
      const [nulls, all] = [`value.${error.nulls}`, `kotlin.collections.listOf(${nullable})`];
      return {
        name,
        number: error.number,
        reads: codecs.reads(fields),
        suffix: nullable && `.also { value -> ${nulls} = reader.nulls(${all}) }`,
        writes: [...codecs.writes(fields), ...(nullable ? [`writer.nulls(${nulls}, ${all})`] : [])],
      };
    }),
    Int: types.platform('Int'),
  });
}
