/** Copies a request that is written later, so that its caller may reuse the object at once. */
export function snapshot(request: unknown): unknown {
  return request && Object.getPrototypeOf(request) === Object.prototype ? { ...request } : request;
}

/** Copies the plain objects, lists and dates at every depth. What is shared or cyclic stays so. */
export function deepSnapshot(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  if (value instanceof Date) return new Date(value);
  if (copies.has(value)) return copies.get(value);
  const copy = (Array.isArray(value) ? [...value] : snapshot(value)) as Record<string, unknown>;
  if (Object.is(copy, value)) return value;
  copies.set(value, copy);
  for (const key in copy) copy[key] = deepSnapshot(copy[key], copies);
  return copy;
}
