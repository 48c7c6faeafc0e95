/**
 * What every host must do. Each has a test of the same name for each case, on the modules in `fixtures/` and `../probes/`.
 * A host may have more tests, for what only its language has.
 */
export const CASES = {
  // The type table, with `Values`.
  scalars: 'string, boolean, number, Int, bigint and Date cross both ways',
  text: 'NUL, quotes, control characters, emoji and script text stay as they are, alone and in bulk',
  exactNumbers: '2n ** 53n + 1n, NaN, the infinities and -0 arrive exactly, alone and in bulk',
  bytes: 'Uint8Array and ArrayBuffer cross, empty or as a view on a larger buffer too',
  collections: 'arrays, sets, maps and records cross',
  protoKey: '__proto__ stays an ordinary key',
  optionals: 'nil is sent as what the type admits, and is absent if it admits both',
  recursiveStruct: 'a type that holds itself round-trips',
  genericStruct: 'a generic data type round-trips',
  dataClass: 'TypeScript gets an instance, with its methods',
  tuplesAndUnnamedTypes: 'tuples and object types without a name are data types',
  enums: 'enums and unions of literals cross, and TypeScript sees the original values',
  taggedUnion: 'the tag picks the case in both directions, in a recursive union too',
  untaggedUnion: 'a union without tags is told apart at run time',
  derivedTypes: 'intersections, Pick, Partial and branded types are what the checker resolves them to',
  json: 'unknown crosses as a JSON value',
  bulk: '10,000 records round-trip',

  // Wrong values and limits, with `WrongValues`.
  wrongResult: 'a wrong result or item is an error that names its path',
  inexactNumbers: '2n ** 70n, 1.5 as an Int, and an argument past 2 ** 53 are errors that name the path',
  cyclicData: 'a cyclic object is a quick, clear error',
  nestingLimit: '400 levels cross; 100,000 from TypeScript and 600 from the host are clear errors',
  payloadLimit: 'too many values or bytes are a clear error, and the engine goes on',

  // Names, with `Names`.
  keywords: 'guard, fun, object, init and self work as names, and TypeScript sees the originals',
  platformNames: 'types may be named Task, Data, Result, Flow, Unit and Job',
  largeUnion: 'an optional union of 30 interfaces keeps its name',
  awkwardText: 'a default that looks like code stays text',
  renamedMember: 'NativeName renames a member',

  // Members and objects, with `Account`, `Arguments` and the functions.
  constructors: 'a constructor takes arguments and defaults, and may throw',
  staticMembers: 'static properties and methods work',
  functions: 'top-level functions work, synchronous and async',
  defaultArguments: 'defaults, optional and rest parameters work, through the interface too',
  overloads: 'each overload is a member',
  inheritedMembers: 'members of an unannotated base class are there',
  interfaces: 'a wrapper implements its interfaces, even with narrower members; a plain object gets a wrapper too',
  identity: 'the same object is the same on both sides',
  genericWrapper: 'a generic class has a wrapper for its type arguments',
  signalInOptions: 'the job supplies the signal of an options parameter',
  separateEngines: 'engines share no state, and refuse each other’s objects',

  // Calls and streams, with `Things` and `Session`.
  asyncCall: 'an async call gives its value, nil or error; a promise property too',
  cold: 'nothing runs until it is awaited, and each time calls again',
  streams: 'generators, observables, promises of them and ReadableStreams give their items, nil ones too',
  streamError: 'a stream fails after its items',
  stateStream: 'a state stream has a value, and a slow subscriber gets the newest',
  leaveLoop: 'leaving the loop after one item of an endless generator runs its finally once',
  backPressure: 'a pull source runs at most one item ahead, or n when buffered',
  hotSource: 'a burst from a hot source arrives whole and in order; a small buffer follows its overflow policy',
  cancelCall: 'cancelling aborts the signal, gives the platform’s cancellation error, and ignores a late result',
  providerScope: 'cancelling the provider’s scope in TypeScript cancels its jobs',
  busyStream: 'ping answers while an interval stays subscribed',
  closeEngine: 'closing fails pending and later calls with a closed error, and no timer fires after it',
  handlesReturn: 'after 10,000 subscriptions cancelled at once, the tables on both sides are as they began',
  objectsReleased: 'dropped wrappers release their handles',
  engineFreed: 'an engine that used a host object is freed, with that object',
  concurrentCalls: 'increment() from 200 concurrent tasks gives 200',
  spinningMethod: 'a time-out releases the caller of a method that spins',

  // Errors, with `Failures`.
  synchronousThrow: 'a synchronous throw is an error, from a method that should give a promise too',
  errorDetails: 'name, message, code and cause survive, and null is still a failure',
  errorStack: 'the stack names the TypeScript file and line, and no folder of the build machine',
  typedErrors: 'an error that @throws names has its own type and fields, from calls and streams',
  errorAsData: 'an Error in a result crosses as data',
  stackOverflow: 'endless recursion in TypeScript is an error',

  // Calls into the host, with `Client` and `Callbacks`.
  hostSynchronous:
    'TypeScript reads a property and calls a method of a host object; an optional member may be left out',
  hostAsync: 'TypeScript awaits a host method',
  hostStreams: 'TypeScript iterates a host stream and pipes a host observable, and leaving either cancels it',
  hostState: 'TypeScript reads and watches a host state stream',
  hostErrors: 'host errors reach TypeScript, typed ones as instances, and come back as they were',
  hostCancellation: 'a signal that aborts in TypeScript cancels the host’s work',
  hostIdentity: 'a host object is the same each time, on both sides',
  hostReentrancy: 'a host method may call back into the engine',
  hostWrongArgument: 'a wrong argument for the host is an error that names it',
  closures: 'closures cross as arguments, results and fields, async ones too',
  fakes: 'a fake answers from stubs and records calls, with or without an engine',

  // The engine, with `Platform`.
  timers: 'timers set from a background thread fire in order, and a cleared one never',
  console: 'console goes to the handler',
  uncaughtErrors: 'an error in a timer and an unhandled rejection go to the handler',
  abortSignal: 'throwIfAborted and reason are as in Node, and so is a TextEncoder made on import',
  httpClient: 'the app can replace the client behind fetch, or turn it off',
  brokenBundle: 'a bundle that fails to load, or does not match the bindings, is an error from every call',

  // The second package, made from `../probes` and `random/`.
  twoPackages: 'two generated packages work in one program',
  webGlobals: 'the probes of the web globals give what they do in Node',
  fetch: 'the probes of fetch give what they do in Node',
  realPackages: 'the probes of npm packages give what they do in Node',
  zodTypes: 'a type made by z.infer crosses both ways',
  randomValues: 'each of randomSamples() goes back unchanged, as checkSample tells; and random APIs compile',

  // Code that was not written for Koru, made from `styles/`.
  annotatedValues: 'a constant with functions has a shared wrapper for each engine, and one of data gives its value',
  annotatedExports: 'a re-export and an arrow function are wrapped; an empty subclass has its base’s statics',
  gettersInCopies: 'a getter is frozen in a copy, and live once its type is annotated',
  reachedObjects: 'objects without an annotation cross by reference, and keep their identity',
  reachedInterfaces: 'native code implements an interface that has no annotation',
  awaitedBuilders: 'a builder is chained and awaited',
  callableObjects: 'a function with methods crosses by reference, and is called through invoke',
  setters: 'properties, static ones, lone setters and callbacks can be set, through an interface too',
  subclasses: 'a subclass’s wrapper is accepted as its base’s, and an object arrives as its most derived',
  wrapperCollections: 'a Set and a Map hold wrappers',
  webValues: 'URL, URLSearchParams, Headers and RegExp cross, and invalid ones are errors that name the argument',
  typedArrays: 'each typed array crosses, at sizes from 0 to ten million bytes',
  sequences: 'iterables, iterators and generators are read lazily, in both directions',
  deferredValues: 'promises and streams cross as fields and arguments',
  recursiveAliases: 'a JSON type, and a list of itself, cross',
  genericMethods: 'a generic method and a string with suggestions work',
  hugeEnum: 'a union of 2,000 strings compiles and crosses',
  partsLeftOut: 'a member works without the field, case, parameter or overload that has no native form',
  leftOutCase: 'a result that holds a left-out case fails with its path',
  betterNames: 'cases and overloads’ types are named after what tells them apart, and the former names still work',
  commonFields: 'a field that all cases have is readable on the union',
  openEnums: 'with openEnums, an unknown value arrives and goes back',
  nulls: 'null can be sent where nil means absent, and goes back as it came',
  observables: 'the children of a MobX store keep their identity, and its map and set cross',

  // Published libraries, made from `../corpus`.
  corpusConstructs: 'each library can be constructed and used',
  chess: 'a game of chess to mate gives what it does in Node',
  fsrs: 'scheduling a card gives what it does in Node',
  flags: 'evaluating a feature flag gives what it does in Node',
  postgrest: 'a PostgREST query, built and awaited, gives what it does in Node',
} as const;
