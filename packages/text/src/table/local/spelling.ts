// What the readers of local spellings have in common.
import type { ParseFailure } from "../../scalars/parse-failure.js";

/** One of a convention's two values. */
export type LocaleChoice = 0 | 1;

/** The decimal mark or the order of day and month. Files differ in it, but all cells of a column have to agree. */
export interface LocaleConvention {
  readonly option: "decimal" | "dateOrder";
  readonly values: readonly [string, string];
  readonly names: readonly [string, string];
}

export interface Interpretations {
  /** The cell as programs would write it under each choice, where it makes sense under that. */
  readonly texts: readonly [string | undefined, string | undefined];
  /** The choice to fall back on if nothing in the file speaks against it. */
  readonly likelier?: LocaleChoice | undefined;
  /** The currency sign that has been taken off. */
  readonly currency?: string | undefined;
  /** What stands between day and month. Columns that differ in it were not written alike. */
  readonly mark?: string | undefined;
}

/** How people write the values of one type. */
export interface LocalSpelling {
  readonly convention?: LocaleConvention;
  /** Returns undefined for text that is left to the type's own parser. */
  interpret(text: string): Interpretations | ParseFailure | undefined;
  /** Spells the chosen interpretation as the column's type wants it. */
  finish?(interpretation: string): string | ParseFailure;
}

export function onlyInterpretation(text: string): Interpretations {
  return { texts: [text, text] };
}
