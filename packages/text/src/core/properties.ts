// Objects whose keys come from outside.

export type Bag = Record<string, unknown>;

/** Sets an own member, also one named `__proto__`. */
export function setMember(target: Bag, key: string, value: unknown): void {
  if (key !== "__proto__") target[key] = value;
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Gets a member, which may be a class's getter, but not one of those that every object inherits. */
export function getMember(source: object, key: string): unknown {
  return key in Object.prototype && !Object.hasOwn(source, key) ? undefined : (source as Bag)[key];
}

/** Whether a value is an object made by `{}` or `Object.create(null)`, in any realm. */
export function isPlainObject(value: unknown): value is Bag {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Whether a value can be written member by member. */
export function hasMembers(value: unknown): value is Bag {
  return typeof value === "object" && value !== null && !(Symbol.iterator in value || value instanceof Date);
}
