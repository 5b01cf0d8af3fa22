// Which field each heading stands for.
import { cached } from "../core/cache.js";
import { foldName, NameIndex } from "../plan/names.js";
import { isTypeKey } from "../tree/nodes.js";
import type { TableLayout } from "./layout.js";
import type { SpreadsheetOptions } from "./options.js";

/** Returns, for each heading, the position of its field among the layout's names. */
export type FieldFinder = (headings: readonly (string | undefined)[]) => (number | undefined)[];

const hasNumberedFields = /* @__PURE__ */ cached((fields: TableLayout["fields"]) =>
  fields.some(({ name }) => /(?:_|^column)\d+$/.test(name)),
);

export function fieldFinder({ fields, names }: TableLayout, { headers }: SpreadsheetOptions): FieldFinder {
  const custom = headers
    ? new NameIndex(fields.map(({ key, name }) => (Object.hasOwn(headers, key) ? (headers[key] as string) : name)))
    : undefined;
  const exact = (heading: string): number | undefined => custom?.exact(heading) ?? names.exact(heading);
  // `__type` is no spelling of `type`.
  const find = (heading = ""): number | undefined =>
    isTypeKey(heading) ? exact(heading) : (custom?.find(heading) ?? names.find(heading));
  const hasNumberedNames = custom !== undefined || hasNumberedFields(fields);

  return (headings) => {
    const found = headings.map(find);
    // Blank headings alone make no header.
    if (!hasNumberedNames || !found.some((index, position) => index !== undefined && headings[position])) return found;
    return distinctHeadings(headings).map((name, position) =>
      name === (headings[position] ?? "") ? found[position] : (exact(name) ?? found[position]),
    );
  };
}

/** Names a repeated heading like `score_2`, and each of several blank ones by its place, like `column3`. */
export function distinctHeadings(headings: readonly (string | undefined)[]): string[] {
  const texts = headings.map((heading) => heading ?? "");
  const hasBlanks = texts.filter((text) => !text.trim()).length > 1;
  const taken = new Set(texts.map(foldName));
  const counts = new Map<string, number>();
  return texts.map((text, position) => {
    const isBlank = !text.trim();
    const stem = isBlank ? nameOfPosition(position) : text.trim();
    let count = (counts.get(text) ?? 0) + 1;
    const numbered = (): string => (count > 1 ? `${stem}_${count}` : stem);
    const isNamed = isBlank ? !hasBlanks : count === 1;
    if (!isNamed) while (taken.has(foldName(numbered()))) count++;
    if (!isBlank) counts.set(text, count);
    if (isNamed) return text;
    taken.add(foldName(numbered()));
    return numbered();
  });
}

export function nameOfPosition(position: number): string {
  return `column${position + 1}`;
}

/** A sheet's header ends at its last heading, but a field may name a column beyond that by its place. */
export function withMarginHeadings(
  headings: readonly (string | undefined)[],
  { fields }: TableLayout,
): (string | undefined)[] {
  const extended = [...headings];
  for (const { name } of fields) {
    const position = Number(/^column([1-9]\d{0,4})$/.exec(name)?.[1]) - 1;
    if (position >= headings.length && !headings.includes(name)) extended[position] = name;
  }
  return Array.from(extended);
}
