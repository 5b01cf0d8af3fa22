import type { Schema } from "../core/format.js";

/** How a schema travels, beyond what zod can say. */
export interface WireAnnotations {
  /** On a field: its name on the wire. */
  name?: string;
  /** On a field: it is never written, and is read as absent. */
  ignore?: boolean;
  /** On a field that is a record: its entries stand among its parent's fields, and are columns in CSV. */
  flatten?: boolean;
  /** On an object: the field that CSV and JSON Lines write as rows. `true` is the first list, else the first field. */
  rows?: true | string;
  /** The type's name in `__type`, such as `Dog` or `Zoo.Dog, Zoo`. A plain union always writes the names it is given. */
  type?: string;
  /** On an object: values are instances of this class, made without calling its constructor. Names the type too. */
  class?: abstract new (
    ...args: never[]
  ) => object;
  /** On `z.unknown()`: the objects that may stand anywhere inside it, by their names in `__type`. */
  types?: Readonly<Record<string, Schema>>;
  /** `duration`: a number of milliseconds, written like `PT1H30M`. `decimal`: a string of digits, written as a number. */
  as?: "duration" | "decimal";
}
