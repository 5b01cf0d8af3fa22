// How the name in a `__type` is recognised.
import type { Variant } from "./types.js";

/** `Zoo.Pets+Dog, Zoo` is a `dog`. */
export function shortTypeName(name: string): string {
  const [qualified = ""] = name.split(",", 1);
  return qualified
    .slice(Math.max(qualified.lastIndexOf("."), qualified.lastIndexOf("+")) + 1)
    .trim()
    .toLowerCase();
}

/** The variant that a `__type` names, in full or, if that is clear, by its last part. */
export function variantNamed(variants: readonly Variant[], tag: string): Variant | undefined {
  const exact = variants.find(({ name }) => name === tag);
  if (exact) return exact;
  const short = shortTypeName(tag);
  const similar = variants.filter(({ name }) => shortTypeName(name) === short);
  return similar.length === 1 ? similar[0] : undefined;
}
