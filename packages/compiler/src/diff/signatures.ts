import type { Signature, Type, ValueParameter } from '../model/api.js';
import { deprecation } from '../model/doc.js';
import { valueParameters } from '../model/overloads.js';
import type { TypeParameter } from '../model/ts-type.js';
import { ALL, type Change, changed, type Language, NATIVE, NONE } from './change.js';
import { nativeText, tsText } from './type-text.js';

/** @param isImplemented Callers may implement the member too, so even what would not affect a call breaks them. */
export function compareOverloads(
  before: readonly Signature[],
  after: readonly Signature[],
  subject: string,
  isImplemented: boolean,
): Change[] {
  const unpaired = [...after];
  const take = (index: number) => (index < 0 ? undefined : unpaired.splice(index, 1)[0]);
  const exact = before.map((old) => take(unpaired.findIndex((it) => parameterText(it) === parameterText(old))));
  const overload = (kind: Change['kind'], signature: Signature, breaks: readonly Language[]) => ({
    kind,
    subject,
    description: `signature (${parameterText(signature)})`,
    breaks,
  });
  const paired = before.flatMap((old, index) => {
    const successor = exact[index] ?? take(0);
    return successor ? compareSignatures(old, successor, subject, isImplemented) : overload('removed', old, ALL);
  });
  return [...paired, ...unpaired.map((it) => overload('added', it, isImplemented ? ALL : NONE))];
}

export function compareTypeParameters(
  before: readonly TypeParameter[],
  after: readonly TypeParameter[],
  subject: string,
): Change[] {
  const text = (list: readonly TypeParameter[]) =>
    `<${list.map(({ name, constraint }) => (constraint ? `${name} extends ${tsText(constraint)}` : name)).join(', ')}>`;
  if (text(before) === text(after)) return [];
  const isExtension =
    text(before) === text(after.slice(0, before.length)) && after.slice(before.length).every((it) => it.default);
  return [
    changed(subject, `its type parameters were ${text(before)}, and are ${text(after)}`, isExtension ? NONE : ['ts']),
  ];
}

function parameterText(signature: Signature): string {
  return valueParameters(signature)
    .map(
      ({ name, type }) =>
        `${name}: ${signature.only === 'native' || tsText(type.ts) === 'unknown' ? nativeText(type.native) : tsText(type.ts)}`,
    )
    .join(', ');
}

function compareSignatures(before: Signature, after: Signature, subject: string, isImplemented: boolean): Change[] {
  const changes = compareTypeParameters(before.typeParameters, after.typeParameters, subject);
  const note = (description: string, breaks: readonly Language[]) =>
    changes.push(changed(subject, description, breaks));
  const gentle = isImplemented ? ALL : NONE;

  const [old, now] = [valueParameters(before), valueParameters(after)];
  for (const [index, was] of old.entries()) {
    const is = now[index];
    if (!is) note(`the parameter ${was.name} is gone`, ALL);
    else compareParameters(was, is, gentle, note);
  }
  for (const { name, optional, rest } of now.slice(old.length)) {
    note(
      `it has the new ${optional || rest ? 'optional' : 'required'} parameter ${name}`,
      optional || rest ? gentle : ALL,
    );
  }

  const [was, is] = [before.result, after.result];
  if (was.kind !== is.kind)
    note(`it gave a ${was.kind}, and gives a ${is.kind}`, was.kind === 'stream' && is.kind === 'state' ? gentle : ALL);
  const result = typeChange(was.type, is.type);
  // Swift refuses to unwrap what is no longer optional.
  if (result)
    note(`its result ${result.text}`, isOptionalOf(was.type, is.type) && !isImplemented ? ['swift'] : result.breaks);

  for (const name of after.throws.filter((it) => !before.throws.includes(it))) note(`it may throw ${name}`, NONE);
  for (const name of before.throws.filter((it) => !after.throws.includes(it)))
    note(`it no longer declares ${name}`, NONE);
  if (deprecation(before.doc) === undefined && deprecation(after.doc) !== undefined) note('it is deprecated', NONE);
  return changes;
}

function compareParameters(
  was: ValueParameter,
  is: ValueParameter,
  gentle: readonly Language[],
  note: (description: string, breaks: readonly Language[]) => void,
): void {
  const what = `the parameter ${was.name}`;
  const type = typeChange(was.type, is.type);
  if (was.name !== is.name) note(`${what} is named ${is.name}`, NATIVE);
  if (was.rest !== is.rest) note(`${what} is ${is.rest ? 'now' : 'no longer'} a rest parameter`, ALL);
  if (was.optional !== is.optional)
    note(`${what} is ${is.optional ? 'optional' : 'required'}`, is.optional ? gentle : ALL);
  else if (was.defaultValue !== is.defaultValue) note(`${what} has another default`, NONE);
  if (type) note(`${what} ${type.text}`, isOptionalOf(is.type, was.type) ? gentle : type.breaks);
}

function isOptionalOf({ native: wider }: Type, { native: narrower }: Type): boolean {
  return wider?.kind === 'optional' && nativeText(wider.of) === nativeText(narrower);
}

function typeChange(before: Type, after: Type): { text: string; breaks: readonly Language[] } | undefined {
  const [oldTs, newTs, oldNative, newNative] = [
    tsText(before.ts),
    tsText(after.ts),
    nativeText(before.native),
    nativeText(after.native),
  ];
  const breaksNative = oldNative !== newNative && before.native !== undefined;
  if (oldTs === newTs)
    return breaksNative ? { text: `was ${oldNative}, and is ${newNative}`, breaks: NATIVE } : undefined;
  // An object type that is written in place has a native type, whose own changes say what breaks.
  if (
    !breaksNative &&
    before.native &&
    /[{|]/.test(oldTs) &&
    /[A-Z]/.test(oldNative) &&
    /\bnull\b/.test(oldTs) === /\bnull\b/.test(newTs)
  )
    return undefined;
  return { text: `was ${oldTs}, and is ${newTs}`, breaks: breaksNative ? ALL : ['ts'] };
}
