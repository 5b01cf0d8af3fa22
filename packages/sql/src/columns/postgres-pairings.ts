// Which fields each of PostgreSQL's types can hold, and how.
import { cellLimit, type Pairing, type ColumnPlacement, plainPairing } from "./pairing.js";
import { arrayPairing } from "./postgres-arrays.js";
import { numberPairing } from "./postgres-numbers.js";
import { stringPairing } from "./postgres-strings.js";
import { instantPairing } from "./postgres-times.js";

const UNSTORABLE_ESCAPE = /(?<!\\)(?:\\\\)*\\u(?:0000|d[89a-f])/;

/** Returns nothing if the column cannot hold the field. */
export function postgresPairing(placement: ColumnPlacement): Pairing | undefined {
  const { type, stored } = placement;
  if (stored.array) return arrayPairing(placement, postgresPairing);
  switch (type) {
    case "text":
      return stringPairing(placement) ?? (/^(numeric|int8)$/.test(stored.base) ? numberPairing(placement) : undefined);
    case "decimal":
    case "integer":
    case "bigint":
    case "real":
      return numberPairing(placement);
    case "boolean":
      return stored.base === "bool" ? plainPairing(placement) : undefined;
    case "bytes":
      return stored.base === "bytea" ? plainPairing(placement) : undefined;
    case "date":
      return instantPairing(placement);
    case "json":
      return jsonPairing(placement);
  }
}

function jsonPairing(placement: ColumnPlacement): Pairing | undefined {
  const { column, stored } = placement;
  if (/^(text|varchar)$/.test(stored.base)) {
    const isNull = `(${column} is null or ${column} = 'null')`;
    return { ...plainPairing(placement), limit: stringPairing(placement)?.limit, isNull };
  }
  if (!/^jsonb?$/.test(stored.base)) return undefined;
  // As text, since the driver's own parsing would round large numbers.
  const cell = `cast(${column} as text)`;
  const binary = stored.base === "jsonb";
  const expected = "JSON without NUL characters or lone surrogates";
  return {
    ...plainPairing(placement),
    exact: !binary,
    limit: binary ? cellLimit("invalid", expected, (json: string) => !UNSTORABLE_ESCAPE.test(json)) : undefined,
    read: (json) => (typeof json === "string" ? json : JSON.stringify(json)),
    cell,
    value: cell,
    isNull: `(${column} is null or ${stored.base}_typeof(${column}) = 'null')`,
  };
}
