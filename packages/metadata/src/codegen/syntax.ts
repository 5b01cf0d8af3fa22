// Pieces of TypeScript source. They escape the text that they are given.

const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

export function literalSource(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literalSource).join(", ")}]`;
  if (value instanceof Date) return `new Date("${value.toISOString()}")`;
  if (value instanceof RegExp || typeof value === "number") return String(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  return inlineObject(Object.entries(value).map(([key, field]) => `${propertyName(key)}: ${literalSource(field)}`));
}

export function propertyName(name: string): string {
  // Unless computed, these two mean something else in an object literal and in a class.
  if (name === "__proto__" || name === "constructor") return `["${name}"]`;
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : JSON.stringify(name);
}

export function inlineObject(fields: readonly string[]): string {
  return fields.length ? `{ ${fields.join(", ")} }` : "{}";
}

/** Lines between braces, indented. */
export function braceBlock(lines: readonly string[]): string {
  return lines.length ? `{\n${lines.join("\n").replace(/(?<=^|\n)(?=[^\n])/g, "  ")}\n}` : "{}";
}

/** Splits text into lines, escaped so that it cannot end a comment. */
export function commentLines(text: string): string[] {
  return text.replaceAll("*/", "*\\/").split(LINE_BREAK);
}

/** A declaration under its doc comment, if there is anything to say. */
export function withDocComment(texts: readonly (string | undefined)[], declaration: string): string {
  const lines = texts.flatMap((text) => (text ? commentLines(text) : []));
  if (lines.length < 2) return lines.length ? `/** ${lines[0]} */\n${declaration}` : declaration;
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */", declaration].join("\n");
}
