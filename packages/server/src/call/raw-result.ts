// Recognises the results that are sent as they are.

/** By its tag, which recognises undici's class too, and does not make Node load its own. */
export function isResponse(value: unknown): value is Response {
  return tagOf(value) === "Response";
}

export function isRaw(value: unknown): value is Response | Blob {
  const tag = tagOf(value);
  return tag !== undefined && (tag === "Response" || tag === "Blob" || tag === "File");
}

function tagOf(value: unknown): unknown {
  return (value as { [Symbol.toStringTag]?: unknown } | null | undefined)?.[Symbol.toStringTag];
}
