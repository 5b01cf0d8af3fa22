/** Names a piece of per-request state, and carries its type. */
export interface ItemKey<Value> {
  readonly description: string;
  /** Never set. It ties the key to the type of its value. */
  readonly value?: Value;
}

/**
 * Makes a key for `ctx.get` and `ctx.set`. Every key is distinct, whatever its description.
 *
 * @example
 * const Tenant = itemKey<string>("tenant");
 */
export function itemKey<Value>(description: string): ItemKey<Value> {
  return { description };
}
