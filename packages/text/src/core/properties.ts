// Objects whose keys come from outside.

export type Properties = Record<string, unknown>;

/** Sets an own field, also one named `__proto__`. */
export function setProperty(target: Properties, key: string, value: unknown): void {
  if (key !== "__proto__") target[key] = value;
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Gets a field, which may be a class's getter, but not one of those that every object inherits. */
export function getProperty(source: object, key: string): unknown {
  return key in Object.prototype && !Object.hasOwn(source, key) ? undefined : (source as Properties)[key];
}

/** Whether a value is an object made by `{}` or `Object.create(null)`, in any realm. */
export function isPlainObject(value: unknown): value is Properties {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Whether a value can be written field by field. */
export function hasProperties(value: unknown): value is Properties {
  return typeof value === "object" && value !== null && !(Symbol.iterator in value || value instanceof Date);
}
