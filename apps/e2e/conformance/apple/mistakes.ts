/** Edits to the runtime's Apple-only code, none of which Linux's own build would notice, and the error of each. */
export const MISTAKES = [
  {
    title: 'an API of iOS 17 without a check',
    file: 'Wrappers/KoruState.swift',
    right: /if #available\(iOS 17, [^)]*\) \{ (registrar = ObservationRegistrar\(\)) \}/,
    wrong: '$1',
    error: /'ObservationRegistrar' is only available in iOS 17/,
  },
  {
    title: 'a C function of iOS 16.4 without a check, in debug builds only',
    file: 'Script/ScriptContext.swift',
    right: /if #available\(iOS 16\.4, [^)]*\) \{ (JSGlobalContextSetInspectable\(.*\)) \}/,
    wrong: '$1',
    error: /'JSGlobalContextSetInspectable' is only available in iOS 16\.4/,
  },
  {
    title: 'a misspelt method of a delegate, which would never be called',
    file: 'HTTP/URLSession/URLSessionSocket.swift',
    right: 'didOpenWithProtocol',
    wrong: 'didOpenWithProtocols',
    error: /nearly matches optional requirement/,
  },
  {
    title: 'a nullable property taken as present',
    file: 'HTTP/URLSession/URLSessionSocket.swift',
    right: 'task.closeReason ?? Data()',
    wrong: 'task.closeReason',
    error: /optional type 'Data\?' must be unwrapped/,
  },
  {
    title: 'a data race',
    file: 'HTTP/URLSession/BodyPipe.swift',
    right: 'StreamDelegate, @unchecked Sendable',
    wrong: 'StreamDelegate',
    error: /could race|data races/,
  },
];
