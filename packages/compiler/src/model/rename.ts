/** A part of the model, with other names in its references to data types and wrappers. It shares what is unchanged. */
export function rename<T>(part: T, names: ReadonlyMap<string, string>, ids: ReadonlyMap<string, string>): T {
  const visit = (value: unknown): unknown => {
    if (typeof value !== 'object' || !value) return value;
    const fields = value as Record<string, unknown>;
    let copy: Record<string, unknown> | undefined;
    for (const key in fields) {
      const old = fields[key];
      const isId = key === 'nativeId' || (key === 'id' && fields['kind'] === 'object');
      const table = isId ? ids : key === 'name' && fields['kind'] === 'data' ? names : undefined;
      const next = table ? (table.get(old as string) ?? old) : visit(old);
      if (next !== old) (copy ??= Object.assign(Array.isArray(value) ? [] : {}, fields))[key] = next;
    }
    return copy ?? value;
  };
  return [...names, ...ids].some(([from, to]) => from !== to) ? (visit(part) as T) : part;
}
