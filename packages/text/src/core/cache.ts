/** Computes `make` once for each key, for as long as the key lives. */
export function cached<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    const known = values.get(key);
    if (known !== undefined || values.has(key)) return known as Value;
    const value = make(key);
    values.set(key, value);
    return value;
  };
}

const VARIANTS_KEPT = 32;

/** A cache for variants that input chooses, such as an order of columns, and which must therefore stay small. */
export class BoundedCache<Value> {
  readonly #values = new Map<string, Value>();

  get(key: string, make: () => Value): Value {
    if (this.#values.has(key)) return this.#values.get(key) as Value;
    if (this.#values.size >= VARIANTS_KEPT) this.#values.delete(this.#values.keys().next().value as string);
    const value = make();
    this.#values.set(key, value);
    return value;
  }
}

/** Like `cached`, for functions that are built from one another and may come round to themselves. */
export function cachedRecursive<Key extends object, A, B, Result>(
  make: (key: Key) => (a: A, b: B) => Result,
): (key: Key) => (a: A, b: B) => Result {
  const functions = new WeakMap<Key, (a: A, b: B) => Result>();
  return (key) => {
    const known = functions.get(key);
    if (known) return known;
    functions.set(key, (a, b) => built(a, b));
    const built = make(key);
    functions.set(key, built);
    return built;
  };
}
