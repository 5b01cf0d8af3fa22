// Pairs the fields of a schema with the columns of a table, or says every way in which the two differ.
import { type Field, foldName } from "@aerogram/text";
import type { Kysely } from "kysely";
import { type PairedColumn, pairedColumnOf } from "../columns/columns.js";
import type { ColumnPlacement } from "../columns/pairing.js";
import { postgresPairing } from "../columns/postgres-pairings.js";
import { sqlitePairings } from "../columns/sqlite-pairings.js";
import { columnTypeOf, STORAGE } from "../columns/storage.js";
import { rowPlanOf, storedFieldsOf, withInputTransform } from "../columns/stored-fields.js";
import { isIndex, type StoredColumn, type StoredTable } from "../database/catalog.js";
import { type AnyTables, dialectOf } from "../database/connection.js";
import { SqlError } from "../database/errors.js";
import { quoteTable } from "../database/sql-text.js";
import { runSql, selectList, type TableDefinition } from "./definition.js";
import type { TableLocation } from "./locate.js";
import { originOf } from "./markers.js";
import { type AnyTableOptions, keyMembersOf, statedColumnName } from "./options.js";

export async function matchTable(
  db: Kysely<AnyTables>,
  location: TableLocation,
  stored: StoredTable,
  options: AnyTableOptions,
): Promise<TableDefinition> {
  const dialect = dialectOf(db);
  const { collation = "codePoint", generated = false } = options;
  const from = quoteTable(location.schema, location.name);
  const keyMembers = keyMembersOf(options);
  const origin = await originOf(db, location);
  const fields = storedFieldsOf(options.row, origin === "firstRelease");
  const found = findColumns(fields, stored, options);
  const placements = Array.from(found, ([field, column]) => placementOf(field, column, stored, options));
  const pairings =
    dialect === "postgres"
      ? placements.map(postgresPairing)
      : await sqlitePairings(db, from, placements, origin !== "other");

  const mismatches = fields
    .filter((field) => !found.has(field))
    .map(({ key }) => `"${statedColumnName(options, key) ?? key}" is in the schema but not in the table`);
  const columns = Array.from(found).flatMap(([field, column], index) => {
    const pairing = pairings[index];
    const paired = pairing && pairedColumnOf(field, column, pairing, keyMembers.includes(field.key));
    const transform = origin === "other" && paired?.type !== "json" && paired?.field.transform;
    if (paired) return transform ? { ...paired, read: withInputTransform(transform, paired.read) } : paired;
    const { declared } = STORAGE[columnTypeOf(field.plan)];
    mismatches.push(`"${column.name}" is ${column.declared || "untyped"}, not ${declared[dialect]}`);
    return [];
  });
  const definition: TableDefinition = {
    dialect,
    schema: location.schema,
    name: location.name,
    from,
    stored,
    columns,
    cells: selectList(columns),
    keys: keyMembers.flatMap((member) => columns.find((column) => column.member === member) ?? []),
    generated,
    collation,
    prototype: rowPlanOf(options.row).prototype,
  };
  mismatches.push(
    ...unlistedColumns(stored, [...found.values()], options),
    ...(definition.keys.length === keyMembers.length ? keyMismatches(definition) : []),
    ...columns.flatMap((column) => fillingMismatch(column, options) ?? []),
    ...(await columnsWithNulls(db, definition)),
  );
  if (!mismatches.length) return definition;
  const heading = `The table ${definition.from} does not match its schema. Nothing was changed; migrate it first.`;
  throw new SqlError("Mismatch", [heading, ...mismatches].join("\n- "));
}

/** A field takes the column of its exact name, or else the only free one that differs in case and underscores. */
function findColumns(fields: readonly Field[], table: StoredTable, options: AnyTableOptions): Map<Field, StoredColumn> {
  const wanted = (field: Field): string => statedColumnName(options, field.key) ?? field.key;
  const free = new Set(table.columns.filter(({ name }) => !fields.some((field) => wanted(field) === name)));
  const found = new Map<Field, StoredColumn>();
  for (const field of fields) {
    const spellings = [wanted(field), statedColumnName(options, field.key) ?? field.name].map(foldName);
    const alike = [...free].filter(({ name }) => spellings.includes(foldName(name)));
    const column = table.columns.find(({ name }) => name === wanted(field)) ?? (alike.length === 1 && alike[0]);
    if (!column) continue;
    found.set(field, column);
    free.delete(column);
  }
  return found;
}

function placementOf(
  { key, plan }: Field,
  stored: StoredColumn,
  table: StoredTable,
  options: AnyTableOptions,
): ColumnPlacement {
  const leads = (members: string | readonly string[]): boolean => [members].flat()[0] === key;
  return {
    member: key,
    plan,
    type: columnTypeOf(plan),
    stored,
    // With its table's name, since in `order by` a bare name would mean what was selected under it.
    column: quoteTable(table.name, stored.name),
    indexed:
      table.rules.some((rule) => isIndex(rule) && rule.columns[0] === stored.name) ||
      (options.indexes ?? []).some(leads),
    isKey: keyMembersOf(options).includes(key),
    ownCollation: options.collation === "database",
    dates: typeof options.dates === "object" ? options.dates[key] : options.dates,
  };
}

function unlistedColumns(table: StoredTable, used: StoredColumn[], { ignoreColumns = [] }: AnyTableOptions): string[] {
  if (ignoreColumns === true) return [];
  const ignored = ignoreColumns.map(foldName);
  return table.columns
    .filter((column) => !used.includes(column) && !ignored.includes(foldName(column.name)))
    .map(({ name }) => `"${name}" is in the table but not in the schema (list it in ignoreColumns to leave it be)`);
}

function keyMismatches({ stored, keys, generated }: TableDefinition): string[] {
  if (stored.view || !keys.length) return [];
  const names = keys.map(({ name }) => name);
  const quoted = (list: readonly string[]): string => list.map((name) => `"${name}"`).join(" with ");
  const unique = stored.rules.filter(({ kind }) => kind === "primary" || kind === "unique");
  if (!unique.some(({ columns }) => columns.every((name) => names.includes(name)))) {
    const primary = unique.find(({ kind }) => kind === "primary");
    const instead = primary ? `, which is ${quoted(primary.columns)}` : "";
    return [`${quoted(names)} is not the table's primary key${instead}, and has no unique index`];
  }
  const isFilled = stored.triggers || keys.some(({ defaulted }) => defaulted);
  return generated && !isFilled ? [`${quoted(names)} is not generated by the table`] : [];
}

function fillingMismatch(column: PairedColumn, { filled = [] }: AnyTableOptions): string | undefined {
  const { name, member, stored, type } = column;
  if (column.defaulted || column.computed) return undefined;
  if (filled.includes(member)) return `"${name}" is listed in filled, but has no default and is not generated`;
  // JSON has a null of its own.
  const refusesEmpty = column.nullable && stored.required && (type !== "json" || column.pairing.list);
  return refusesEmpty ? `"${name}" is NOT NULL, but the schema lets it be empty` : undefined;
}

async function columnsWithNulls(db: Kysely<AnyTables>, { columns, from, stored }: TableDefinition): Promise<string[]> {
  const doubtful = columns.filter((column) => !column.nullable && !column.stored.required);
  if (!doubtful.length) return [];
  const counts = doubtful.map(({ name }, at) => `count(*) - count(${quoteTable(stored.name, name)}) as nulls${at}`);
  const [found] = (await runSql(db, `select ${counts.join()} from ${from}`)).rows;
  return doubtful
    .filter((_, at) => Number(found?.[`nulls${at}`]))
    .map(({ name }) => `"${name}" holds NULL, but the schema requires a value`);
}
