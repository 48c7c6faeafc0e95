const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof var void while with yield`.split(/\s+/),
);

function isIdentifier(name: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);
}

export function quote(text: string): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return `'${escaped.replace(/\\.|'/g, (found) => (found === '\\"' ? '"' : found === "'" ? "\\'" : found))}'`;
}

/** In an interface, a bare `new` would declare a constructor. */
export function memberName(name: string): string {
  return isIdentifier(name) && name !== 'new' ? name : quote(name);
}

export function memberAccess(target: string, name: string): string {
  return isIdentifier(name) ? `${target}.${name}` : `${target}[${quote(name)}]`;
}

/** A declaration file or a tuple label may use a word that a module may not. */
export function parameterName(name: string): string {
  return RESERVED.has(name) ? `${name}_` : name;
}
