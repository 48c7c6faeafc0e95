import { Inheritance } from '../../../../packages/compiler/src/emit/kotlin/inheritance.js';
import * as kotlin from '../../../../packages/compiler/src/emit/kotlin/names.js';
import { Subtypes } from '../../../../packages/compiler/src/emit/kotlin/subtypes.js';
import { KotlinTypes } from '../../../../packages/compiler/src/emit/kotlin/types.js';
import { bind } from '../../../../packages/compiler/src/lower/bind.js';
import { SwiftMembers } from '../../../../packages/compiler/src/emit/swift/members.js';
import * as swift from '../../../../packages/compiler/src/emit/swift/names.js';
import { SwiftTypes } from '../../../../packages/compiler/src/emit/swift/types.js';
import type { Api } from '../../../../packages/compiler/src/index.js';
import { callText } from './module.js';
import { type Call, type Family, type Plan, SAMPLES } from './plan.js';

// One program in three languages. The emitters are asked only what they have named a member or a parameter.
// A wrapper of another engine is, to the first, an implementation of the host's.

/** The statements of a program. Each takes the index of a type or of a family. */
interface Language {
  sample(type: number, sample: number): string;
  echo(type: number): string;
  call(call: Call, family: Family, index: number): string;
  exercise(index: number, isSub: boolean): string;
}

function steps({ types, families }: Plan, language: Language): string[] {
  return [
    ...types.flatMap((_, type) => [
      ...Array.from({ length: SAMPLES }, (_, sample) => language.sample(type, sample)),
      language.echo(type),
    ]),
    ...families.flatMap((family, index) => [
      ...family.calls.map((call) => language.call(call, family, index)),
      ...[false, true].map((isSub) => language.exercise(index, isSub)),
    ]),
  ];
}

function wrapperOf(api: Api, { knownAs }: Call, { names }: Family) {
  const wrapper = bind(api).wrappers.find(({ model }) => model.origin?.name === names[knownAs]);
  if (!wrapper) throw new Error(`${names[knownAs]} has no wrapper.`);
  return wrapper;
}

function overloadIn<T extends { callable: { sourceName: string } }>(members: readonly T[], call: Call): T {
  const member = members.filter(({ callable }) => callable.sourceName === call.method.name)[call.overload];
  if (!member) throw new Error(`The method ${JSON.stringify(call.method.name)} has lost an overload.`);
  return member;
}

/** Statements to put at the end of the module. */
export function nodeDriver(plan: Plan): string {
  const body = steps(plan, {
    sample: (type, sample) => `take${type}(give${type}(${sample}));`,
    echo: (type) => `echo${type}((it) => it, port${type}());`,
    call: (call, family, index) =>
      `{ const $$it = ${call.knownAs}${index}(${call.isSub}); ${callText(call, '$$it', family)} note($$it.heard()); }`,
    exercise: (index, isSub) => `await exercise${index}(service${index}(${isSub}));`,
  });
  return `${body.join('\n')}\nprocess.stdout.write(transcript());`;
}

export function swiftDriver(plan: Plan, api: Api): string {
  const types = new SwiftTypes(bind(api), false);
  const members = new SwiftMembers(types);
  const awaited = types.bindings.conventions.awaitsDirectly ? '' : '.value';
  const body = steps(plan, {
    sample: (type, sample) => `try take${type}(value: give${type}(sample: ${sample}))`,
    echo: (type) => `try echo${type}(echo: { $0 }, port: port${type}(engine: other))`,
    exercise: (index, isSub) =>
      `try await exercise${index}(service: service${index}(isSub: ${isSub}, engine: other))${awaited}`,
    call(call, family, index) {
      const { name, parameters } = overloadIn(members.of(wrapperOf(api, call, family)), call);
      const list = (call.method.overloads[call.overload] ?? []).flatMap(({ type, form }, at) => {
        const given = (call.samples[at] ?? []).map((sample) => `give${type}(sample: ${sample})`);
        return given.length ? `${parameters[at]?.label}: ${form === 'rest' ? `[${given.join(', ')}]` : given}` : [];
      });
      const made = `it.${swift.escape(name)}(${list.join(', ')})`;
      const take = `take${call.method.result}(value: `;
      const taken = {
        value: `try ${take}${made})`,
        promise: `try await ${take}${made}${awaited})`,
        stream: `for try await item in ${list.length ? 'try ' : ''}${made} { try ${take}item) }`,
      }[call.method.gives];
      const [isBase, isSub] = [family.names.error, family.names.subError].map(
        (it) => `error is ${api.name}.${types.nameOf('error', it)}`,
      );
      return `let it = try ${call.knownAs}${index}(isSub: ${call.isSub})
  do { ${taken} } catch let error as any KoruFailure {
    try noteError(error: error.koruError, isBase: ${isBase}, isSub: ${isSub})
  }
  try note(text: it.heard())`;
    },
  });
  const functions = body.map((it, index) => `func step${index}(_ other: KoruEngine) async throws {\n  ${it}\n}`);
  return `import ${api.name}\nimport ${api.name}Testing\n\n${functions.join('\n\n')}

let other = KoruEngine()
${body.map((_, index) => `do { try await step${index}(other) } catch { try note(text: "step ${index}: \\(error)") }`).join('\n')}
try transcript().write(toFile: "transcript.json", atomically: true, encoding: .utf8)
`;
}

export function kotlinDriver(plan: Plan, api: Api): string {
  const types = new KotlinTypes(bind(api), kotlin.packageOf(api.name));
  const { members } = new Inheritance(types, new Subtypes(types));
  const body = steps(plan, {
    sample: (type, sample) => `take${type}(give${type}(${sample}))`,
    echo: (type) => `echo${type}({ it }, port${type}(other))`,
    exercise: (index, isSub) => `exercise${index}(service${index}(${isSub}, other))`,
    call(call, family, index) {
      const declared = [...members.of(wrapperOf(api, call, family)).byCallable.values()];
      const { name, parameters } = overloadIn(declared, call);
      const list = (call.method.overloads[call.overload] ?? []).flatMap(({ type }, at) => {
        const label = call.samples.slice(0, at).every((it) => it.length) ? '' : `${parameters[at]?.name} = `;
        return (call.samples[at] ?? []).map((sample) => `${label}give${type}(${sample})`);
      });
      const made = `receiver.${kotlin.escape(name)}(${list.join(', ')})`;
      const take = `take${call.method.result}`;
      const tests = [family.names.error, family.names.subError].map(
        (it) => `error is ${types.home.spelled}.${types.nameOf('error', it)}`,
      );
      return `val receiver = ${call.knownAs}${index}(${call.isSub})
    try {
        ${call.method.gives === 'stream' ? `${made}.collect { ${take}(it) }` : `${take}(${made})`}
    } catch (error: KoruException) {
        noteError(error, ${tests.join(', ')})
    }
    note(receiver.heard())`;
    },
  });
  const functions = body.map((it, index) => `private suspend fun step${index}() {\n    ${it}\n}`);
  return `import ${types.home.spelled}.*\n\nprivate val other = KoruEngine()\n\n${functions.join('\n\n')}

public suspend fun main() {
${body.map((_, index) => `    runCatching { step${index}() }.onFailure { note("step ${index}: $it") }`).join('\n')}
    java.io.File("transcript.json").writeText(transcript())
    // With these, the test can run this program again on another bundle.
    java.io.File("jvm.txt").writeText(System.getProperty("java.home") + "/bin/java\\n" + System.getProperty("java.class.path"))
}
`;
}
