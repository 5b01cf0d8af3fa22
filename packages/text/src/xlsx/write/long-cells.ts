// A large row seldom fits a sheet. That is found out from the start of its collections, without writing them whole.
import { printJsv } from "../../jsv/print.js";
import { leavesOf } from "../../plan/inspect.js";
import type { Plan } from "../../plan/types.js";
import { exceedsStep } from "../../plan/weight.js";
import { tableLayoutOf } from "../../table/layout.js";
import type { Deferrer, WriteContext } from "../../write/context.js";
import type { XlsxOptions } from "../options.js";
import { MAX_SHEET_COLUMNS } from "../reference.js";
import { LONGEST_TEXT } from "./cells.js";

/** Leaves out the rest of a collection once it is too long for a cell or, if it is the row itself, for a row. */
export function overflowCutter(row: Plan, { depth, options }: WriteContext): Deferrer {
  const plansOfRow = tableLayoutOf(row).kind === "scalars" ? [] : leavesOf(row);
  const cutter: Deferrer = {
    // The option `columns` may choose a few of any number of entries.
    takes: (value, plan) => !(options as XlsxOptions).columns && exceedsStep(value, plan),
    add({ node, parts, add }, context) {
      const isRow = context.depthLeft === depth - 1 && plansOfRow.some((plan) => plan === node.plan);
      let [index, length] = [0, 0];
      for (const part of parts) {
        const before = node.values.length;
        add(node, part, index++, context);
        if (!isRow && node.values.length > before) length += printJsv(node.values[before]).length + 1;
        if (isRow ? node.values.length > MAX_SHEET_COLUMNS : length > LONGEST_TEXT) return;
      }
    },
    get provisional() {
      return cutter;
    },
  };
  return cutter;
}
