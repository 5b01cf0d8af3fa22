import { type ObjectPlan, planOf, type Schema, wire } from "@aerogram/text";
import * as z from "zod";

/** A row with the same columns, all of whose cells are read as `cell`. */
export function textRowOf<Cell extends z.ZodType>(row: Schema, cell: Cell): z.ZodObject<Record<string, Cell>> {
  const { fields } = planOf(row) as ObjectPlan;
  return z.object(Object.fromEntries(fields.map(({ key, name }) => [key, wire(cell, { name })])));
}
