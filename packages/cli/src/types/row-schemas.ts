// Writes the tables of a database as a TypeScript module.
import type { TableDescription } from "@aerogram/sql";
import { titleOf } from "../common/title.js";
import type { DatabaseFlags } from "../database/arguments.js";
import { describeDatabase } from "../database/tables.js";

const HEADER = "/* Options:\nWritten by `aerogram types` from a database. Running it again replaces this file.\n*/";

export async function rowSchemasOf(database: string, flags: DatabaseFlags): Promise<string> {
  const { db, tables } = await describeDatabase(database, flags);
  await db.destroy();

  const titles = new Set<string>();
  const declarations = tables.map((table) => {
    const title = titleOf(
      table.name.replace(/\P{ID_Continue}/gu, " "),
      (each) => titles.has(each) || titles.has(`${each}Table`) || each === "Uint8Array",
    );
    titles.add(title).add(`${title}Table`);
    return declarationsOf(title, table);
  });
  const usesWire = tables.some(({ fields }) => fields.some(({ source }) => /^(z\.array\()*wire\(/.test(source)));
  const imports = [...(usesWire ? ['import { wire } from "@aerogram/text";'] : []), 'import * as z from "zod";'];
  return `${[HEADER, imports.join("\n"), ...declarations].join("\n\n")}\n`;
}

function declarationsOf(title: string, { fields, options }: TableDescription): string {
  const members = fields.map(({ member, source, computed, defaulted }) => {
    const note = computed ? " // generated" : defaulted ? " // has a default" : "";
    return `  ${propertyName(member)}: ${source},${note}`;
  });
  const settings = Object.entries(options).map(
    ([name, value]) => `  ${name}: ${name === "row" ? title : literal(value)},`,
  );
  return [
    `export const ${title} = z.object({`,
    ...members,
    "});",
    `export type ${title} = z.infer<typeof ${title}>;`,
    `export const ${title}Table = {`,
    ...settings,
    "} as const;",
  ].join("\n");
}

function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  return `{ ${Object.entries(value)
    .map(([key, each]) => `${propertyName(key)}: ${literal(each)}`)
    .join(", ")} }`;
}

function propertyName(name: string): string {
  return /^[a-z_]\w*$/i.test(name) ? name : JSON.stringify(name);
}
