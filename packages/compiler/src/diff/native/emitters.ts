import { Calls as KotlinCalls } from '../../emit/kotlin/calls.js';
import { Codecs as KotlinCodecs } from '../../emit/kotlin/codecs.js';
import { DataClasses } from '../../emit/kotlin/data.js';
import { Inheritance } from '../../emit/kotlin/inheritance.js';
import { packageOf } from '../../emit/kotlin/names.js';
import { Subtypes } from '../../emit/kotlin/subtypes.js';
import { KotlinTypes } from '../../emit/kotlin/types.js';
import { Calls as SwiftCalls } from '../../emit/swift/calls.js';
import { Codecs as SwiftCodecs } from '../../emit/swift/codecs.js';
import { SwiftMembers } from '../../emit/swift/members.js';
import { SwiftTypes } from '../../emit/swift/types.js';
import { bind } from '../../lower/bind.js';
import type { Bindings } from '../../lower/bindings.js';
import type { Api } from '../../model/api.js';

/** The parts of the emitters that decide what an API's items are called, and what else is declared for them. */
export interface Emitters {
  readonly bindings: Bindings;
  readonly swift: SwiftCalls;
  readonly kotlin: {
    readonly types: KotlinTypes;
    readonly data: DataClasses;
    readonly inheritance: Inheritance;
    readonly calls: KotlinCalls;
  };
}

export function emittersOf(api: Api): Emitters {
  const bindings = bind(api);
  // With the newer names of cases, since the older ones then come as their aliases.
  const inSwift = new SwiftTypes(bindings, true);
  const types = new KotlinTypes(bindings, packageOf(api.name));
  const subtypes = new Subtypes(types);
  const [data, inheritance] = [new DataClasses(types, subtypes), new Inheritance(types, subtypes)];
  const calls = new KotlinCalls(types, new KotlinCodecs(types, data, inheritance.members));
  return {
    bindings,
    swift: new SwiftCalls(inSwift, new SwiftMembers(inSwift), new SwiftCodecs(inSwift)),
    kotlin: { types, data, inheritance, calls },
  };
}
