// Reads a file with no schema to go by.
import { type ObjectPlan, planOf, type Schema } from "@aerogram/text";
import * as z from "zod";
import type { ReadInput } from "../common/input.js";
import { collectColumns, type SourceColumn } from "./columns.js";
import type { FileFormat, FormatFlags, InputDocument } from "./file-format.js";

const Anything = z.unknown();

/** Whether `readDocument` passes over its input twice. */
export function readsTwice(from: FileFormat, to: FileFormat): boolean {
  return from.inferRow !== undefined || to.needsColumns === true;
}

export async function readDocument(
  read: ReadInput,
  from: FileFormat,
  to: FileFormat,
  flags: FormatFlags,
): Promise<InputDocument> {
  const row = await from.inferRow?.(read("Scanning"), flags);
  let columns = row && declaredColumns(row);
  if (!row && to.needsColumns)
    columns = await collectColumns((await from.read(Anything, read("Scanning"), flags)).rows);
  return { ...(await from.read(row ?? Anything, read("Converting"), flags)), columns };
}

function declaredColumns(row: Schema): SourceColumn[] {
  return (planOf(row) as ObjectPlan).fields.map(({ key, name, plan }) => ({ key, name, schema: plan.schema }));
}
