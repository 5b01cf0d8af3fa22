import type { Format } from "@aerogram/text";
import type { ContentType, ContentTypeOrView } from "../types/content-type.js";

const ABILITIES = [
  "aliases",
  "extensions",
  "rowsOnly",
  "binary",
  "download",
  "exact",
  "readRows",
  "writeRows",
] as const;

const builtInTypes = new WeakSet<ContentTypeOrView>();

/**
 * Returns a format of `@aerogram/text` as a host registers it: with the abilities that it declares, and `overrides`.
 * `contentTypes.clear` keeps such a format, and its codecs throw only `TextError`s for bad input.
 */
export function builtInType(format: Format, overrides?: Partial<ContentType>): ContentType {
  const declared: ContentType = format;
  // Spreading a format leaves its abilities out, so they are copied by name.
  const abilities = ABILITIES.filter((key) => key in declared).map((key) => [key, declared[key]] as const);
  const type: ContentType = { ...format, ...Object.fromEntries(abilities), ...overrides };
  builtInTypes.add(type);
  return type;
}

export function isBuiltIn(type: ContentTypeOrView): boolean {
  return builtInTypes.has(type);
}
