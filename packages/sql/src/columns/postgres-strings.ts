// String fields in PostgreSQL: in its types of text, and in those that it writes as text.
import { splitDate } from "./date-text.js";
import {
  asStored,
  comparison,
  isEquality,
  cellLimit,
  type Pairing,
  type ColumnPlacement,
  plainPairing,
} from "./pairing.js";
import { STORAGE } from "./storage.js";

/** A type that sorts as its text does. */
interface OrderedType {
  readonly expected: string;
  /** The text that a column is shown as, whatever the session's zone and date style. */
  readonly shown: (column: string) => string;
  /** Returns the parameter for a text, unless PostgreSQL would refuse it or guess at its meaning. */
  readonly parse: (text: string) => string | undefined;
}

const asText = (column: string): string => `cast(${column} as text)`;
const asJsonText = (column: string): string => `(to_json(${column}) #>> '{}')`;
const matching = (pattern: RegExp) => (text: string) => (pattern.test(text) ? text.toLowerCase() : undefined);

function parseInstant(text: string): string | undefined {
  const parts = splitDate(text);
  const iso = STORAGE.date.write(parts?.date) as string | undefined;
  const isRealDay = splitDate(text.slice(0, 10))?.date.toISOString().startsWith(text.slice(0, 10));
  return isRealDay ? iso?.replace("Z", `${parts?.fraction.slice(3, 6)}Z`) : undefined;
}

function timestampType(inUtc: (column: string) => string): OrderedType {
  const digits = (column: string): string => `to_char(${inUtc(column)}, 'YYYY-MM-DD"T"HH24:MI:SS.US')`;
  const ending = (column: string): string => `case when ${column} < '0001-01-01 00:00Z' then 'Z BC' else 'Z' end`;
  return {
    expected: "a date and time in ISO 8601",
    shown: (column) =>
      `coalesce(regexp_replace(${digits(column)}, '000$', '') || ${ending(column)}, ${asText(column)})`,
    parse: parseInstant,
  };
}

const ORDERED_TYPES: Readonly<Record<string, OrderedType>> = {
  uuid: { expected: "a UUID", shown: asText, parse: matching(/^[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12}$/i) },
  date: {
    expected: "a day such as 2025-03-04",
    shown: asJsonText,
    parse: (text) => (text.length === 10 && parseInstant(text) ? text : undefined),
  },
  time: {
    expected: "a time such as 14:30:00",
    shown: asText,
    parse: matching(/^(([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?|24:00(:00)?)$/),
  },
  timestamp: timestampType((column) => column),
  timestamptz: timestampType((column) => `${column} at time zone 'UTC'`),
};

const OTHER_TYPES =
  /^(inet|cidr|macaddr8?|interval|timetz|money|xml|(var)?bit|ts(vector|query)|ltree|hstore|float[48]|name|oid|(half)?vec(tor)?|point|line|lseg|box|path|polygon|circle|(int[48]|num|ts|tstz|date)(multi)?range)$/;

/** Whether a type is known only by the text that PostgreSQL reads and writes for it. */
export function isWrittenAsText(base: string): boolean {
  return OTHER_TYPES.test(base);
}

export function stringPairing(placement: ColumnPlacement): Pairing | undefined {
  const { base, labels } = placement.stored;
  if (labels) return enumPairing(placement, labels);
  if (/^(text|varchar|bpchar|citext)$/.test(base)) return textPairing(placement);
  const ordered = Object.hasOwn(ORDERED_TYPES, base) && ORDERED_TYPES[base];
  if (ordered) return orderedPairing(placement, ordered);
  return isWrittenAsText(base) ? otherPairing(placement) : undefined;
}

function shownAs(placement: ColumnPlacement, cell: string): Pairing {
  const text = `(${cell} collate "C")`;
  return { ...plainPairing(placement), cell, text, value: text };
}

function textPairing(placement: ColumnPlacement): Pairing {
  const { column, stored, ownCollation } = placement;
  const { base, size, collation } = stored;
  // `char` ignores the spaces that it is padded with, and `citext` the case of letters.
  const lenient = base === "bpchar" || base === "citext";
  const pairing = shownAs(placement, lenient ? asText(column) : column);
  const fits = (text: string): boolean => text.length <= Number(size) || Array.from(text).length <= Number(size);
  return {
    ...pairing,
    exact: base !== "bpchar",
    limit: size == null ? undefined : cellLimit("length", `at most ${size} characters`, fits),
    // Naming a collation rules out an index that was made with another, even one that sorts the same.
    ...((ownCollation || (!collation && base !== "citext")) && { value: column }),
    condition(operator, values, bind) {
      if (ownCollation) return undefined;
      const operands = values.map(bind);
      const exact = comparison(lenient || collation ? pairing.value : column, operator, operands);
      if (!isEquality(operator)) return exact;
      // Collations agree on what is equal.
      return comparison(column, operator, operands) + (lenient ? ` and ${exact}` : "");
    },
  };
}

function enumPairing(placement: ColumnPlacement, labels: readonly string[]): Pairing {
  const { column, ownCollation } = placement;
  const isLabel = (value: unknown): boolean => labels.includes(value as string);
  const pairing = shownAs(placement, asText(column));
  return {
    ...pairing,
    limit: cellLimit("enum", `one of ${labels.map((label) => JSON.stringify(label)).join(", ")}`, isLabel),
    ...(ownCollation && { value: column }),
    condition(operator, values, bind) {
      const native = isEquality(operator) || (ownCollation && values.every(isLabel));
      return native
        ? comparison(column, operator, values.filter(isLabel).map(bind))
        : comparison(pairing.value, operator, values.map(bind));
    },
  };
}

function orderedPairing(placement: ColumnPlacement, { expected, shown, parse }: OrderedType): Pairing {
  const { column, stored } = placement;
  const pairing = shownAs(placement, shown(column));
  return {
    ...pairing,
    exact: false,
    write: (value) => (typeof value === "string" ? (parse(value) ?? value) : undefined),
    limit: cellLimit("invalid", expected, (text: string) => parse(text) !== undefined),
    value: column,
    condition(operator, values, bind) {
      const parsed = values.flatMap((value) => parse(String(value)) ?? []);
      if (!isEquality(operator) && !parsed.length) return comparison(pairing.value, operator, values.map(bind));
      return comparison(
        column,
        operator,
        parsed.map((text) => asStored(stored, bind(text))),
      );
    },
  };
}

function otherPairing(placement: ColumnPlacement): Pairing {
  const { base, size } = placement.stored;
  // A cast would add "/32" to an address, and JSON would make an object of an hstore.
  const pairing = shownAs(placement, (base === "hstore" ? asText : asJsonText)(placement.column));
  // A cast would pad or cut bits, so trying one does not check their number.
  const fits = (bits: string): boolean => (base === "bit" ? bits.length === size : bits.length <= Number(size));
  const limit = base.endsWith("bit") && size != null ? cellLimit("length", `${size} bits`, fits) : undefined;
  return { ...pairing, exact: false, unchecked: true, limit, matches: (given) => `${pairing.cell} = ${given}` };
}
