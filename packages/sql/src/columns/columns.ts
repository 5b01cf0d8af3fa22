import { type RawBuilder, sql } from "kysely";
import type { StoredColumn } from "../database/catalog.js";
import { sqlWithParameters } from "../database/sql-text.js";
import { type FieldCodec, fieldCodecOf, isNullable } from "./field-codec.js";
import { conditionOf, type Pairing } from "./pairing.js";
import { type ColumnType, columnTypeOf } from "./storage.js";
import type { StoredField } from "./stored-fields.js";

/** How one field of a row is stored. */
export interface TableColumn {
  /** The field's key in a row. */
  readonly member: string;
  /** The column's name in the table. */
  readonly name: string;
  readonly type: ColumnType;
  /** Whether it may hold NULL, which stands for null or, where the field cannot be null, for absent. */
  readonly nullable: boolean;
  /** Whether the database alone writes it, as it does a generated column. Writes leave it out. */
  readonly computed: boolean;
  /** Whether the database has a default for a new row that leaves the field out. */
  readonly defaulted: boolean;
  /** Turns a field's value into a parameter. Throws a `SqlError` for one that the column cannot hold. */
  readonly write: (value: unknown) => unknown;
  /** Turns a cell into the field's value. */
  readonly read: (cell: unknown) => unknown;
  readonly sql: ColumnSql;
}

/** The parts of a query on one column, which agree with the values that rows show. */
export interface ColumnSql {
  /** What to select, under the column's name, for `read` and `decode`. */
  readonly cell: RawBuilder<unknown>;
  /** What to sort and group by, and to add up unless the field is a decimal. Rows that show the same have the same. */
  readonly value: RawBuilder<unknown>;
  /** Sorts as `value` does and can use an index, but may order rows that show the same. So it suits a last term. */
  readonly order: RawBuilder<unknown>;
  /** The text that is shown, to match with a pattern. */
  readonly text: RawBuilder<unknown>;
  readonly isNull: RawBuilder<unknown>;
  /** A condition on a value, in its wire form if the schema converts it. The column need not be able to hold it. */
  compare(operator: "=" | "<>" | "<" | "<=" | ">" | ">=", value: unknown): RawBuilder<unknown>;
  oneOf(values: readonly unknown[]): RawBuilder<unknown>;
}

/** A column, with what only this package needs of it. */
export interface PairedColumn extends TableColumn, FieldCodec {
  readonly field: StoredField;
  readonly stored: StoredColumn;
  readonly pairing: Pairing;
}

export function pairedColumnOf(
  field: StoredField,
  stored: StoredColumn,
  pairing: Pairing,
  isKey: boolean,
): PairedColumn {
  return {
    member: field.key,
    name: stored.name,
    type: columnTypeOf(field.plan),
    nullable: isNullable(field.plan),
    computed: stored.computed || (stored.numbered === "always" && !isKey),
    defaulted: stored.fallback !== null,
    ...fieldCodecOf(field, stored, pairing),
    sql: {
      cell: sql.raw(pairing.cell),
      value: sql.raw(pairing.value),
      order: sql.raw(pairing.order ?? pairing.value),
      text: sql.raw(pairing.text ?? pairing.value),
      isNull: sql.raw(pairing.isNull),
      compare: (operator, value) => sqlWithParameters((bind) => conditionOf(pairing, operator, [value], bind)),
      oneOf: (values) => sqlWithParameters((bind) => conditionOf(pairing, "in", values, bind)),
    },
    field,
    stored,
    pairing,
  };
}
