// How the names of fields are spelled and recognised.
import { cached } from "../core/cache.js";
import type { TextOptions } from "../core/options.js";
import type { Field } from "./types.js";

/** What all spellings of a name share, by which readers match names: `Unit_Price` becomes `unitprice`. */
export function foldName(name: string): string {
  return (
    name
      .normalize()
      .toLowerCase()
      .replace(/[\s_-]/g, "") || name
  );
}

/** Finds fields by name. */
export class NameIndex {
  readonly #exact = new Map<string, number>();
  readonly #folded = new Map<string, number | undefined>();

  constructor(names: readonly string[]) {
    names.forEach((name, index) => {
      this.#exact.set(name, index);
      const folded = foldName(name);
      // A spelling that fits two fields names neither.
      this.#folded.set(folded, this.#folded.has(folded) ? undefined : index);
    });
  }

  exact(name: string): number | undefined {
    return this.#exact.get(name);
  }

  find(name: string): number | undefined {
    return this.#exact.get(name) ?? this.#folded.get(foldName(name));
  }
}

export const indexOfFields = /* @__PURE__ */ cached(
  (fields: readonly Field[]) => new NameIndex(fields.map(({ name }) => name)),
);

type TextCase = NonNullable<TextOptions["textCase"]>;

const spellings = /* @__PURE__ */ cached<readonly Field[], Map<TextCase | undefined, string[]>>(() => new Map());

/** The names to write. An alias stays as it is, and so does a name that would be mistaken for another. */
export function spelledFieldNames(fields: readonly Field[], textCase: TextCase | undefined): readonly string[] {
  let names = spellings(fields).get(textCase);
  if (!names) {
    names = fields.map(({ key, name }, index) => {
      const respelled = textCase && name === key ? respell(name, textCase) : name;
      return indexOfFields(fields).find(respelled) === index ? respelled : name;
    });
    spellings(fields).set(textCase, names);
  }
  return names;
}

function respell(name: string, textCase: TextCase): string {
  // Lowers the leading capitals, bar one that starts the next word: `HTMLBody` becomes `htmlBody`.
  const camel = name.replace(/^\p{Lu}(?:\p{Lu}(?!\p{Ll}))*/u, (capitals) => capitals.toLowerCase());
  if (textCase === "snake_case") return camel.replace(/\p{Lu}/gu, (capital) => `_${capital.toLowerCase()}`);
  const joined = (textCase === "camelCase" ? camel : name).replace(/(?<=[^_])_(\p{L})/gu, (_, letter: string) =>
    letter.toUpperCase(),
  );
  return textCase === "camelCase" ? joined : joined.charAt(0).toUpperCase() + joined.slice(1);
}
