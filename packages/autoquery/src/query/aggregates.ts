// Reads the aggregates that `include` asks for.
import { type Column, NUMBER_KIND } from "../messages/columns.js";
import { badRequest, quoted, didYouMean } from "./errors.js";
import { checkComparable, splitAtCommas } from "./fields-and-order.js";
import { columnReader } from "./find-column.js";

const FUNCTIONS = ["count", "sum", "avg", "min", "max", "first", "last"] as const;
const MAX_AGGREGATES = 20;

export interface Aggregate {
  /** Its key in `meta`. Without one it is `Total`. */
  readonly label: string | undefined;
  readonly name: (typeof FUNCTIONS)[number];
  /** Without one it counts rows. */
  readonly column: Column | undefined;
  readonly distinct: boolean;
}

export const TOTAL: Aggregate = { label: undefined, name: "count", column: undefined, distinct: false };

export function aggregateReader(columns: readonly Column[]): (include: string | undefined) => Aggregate[] {
  const read = columnReader(columns);
  const refuse = (reason: string): never => {
    throw badRequest("ArgumentException", "include", `include: ${reason}`);
  };

  function readAggregate(text: string): Aggregate {
    if (text.toLowerCase() === "total") return TOTAL;
    const [, called = text, argument = "", rest = ""] = /^(\w+) ?\((.*)\)([^()]*)$/s.exec(text) ?? [];
    const name = FUNCTIONS.find((each) => each === called.toLowerCase());
    if (!name) return refuse(`${quoted(called)} is no aggregate.${didYouMean(called, ["Total", ...FUNCTIONS])}`);
    const label = rest.trim().replace(/^as\s+/i, "") || text;
    const target = argument.trim().replace(/^distinct\s+/i, "");
    const distinct = target !== argument.trim();
    if (target === "" || target === "*")
      return name === "count" ? { ...TOTAL, label } : refuse(`${called} needs a column.`);
    const column = read(target, "include");
    if (distinct || name !== "count") checkComparable(column, "include");
    if ((name === "sum" || name === "avg") && !NUMBER_KIND[column.type]) refuse(`${quoted(column.name)} is no number.`);
    return { label, name, column, distinct };
  }

  return (include = "") => {
    const items = splitAtCommas(include);
    return items.length > MAX_AGGREGATES ? refuse(`at most ${MAX_AGGREGATES} aggregates.`) : items.map(readAggregate);
  };
}
