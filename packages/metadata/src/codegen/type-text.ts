// Shapes as TypeScript types.
import { isAlwaysPresent, isScalarShape } from "../model/inspect.js";
import type { Api, ScalarShape, ValueShape } from "../model/shape.js";

/** Whether a type is that of parsed JSON, or of the value that a schema reads from it. */
export type TypeSide = "json" | "program";

const SCALARS: Record<Exclude<ScalarShape["kind"], "file">, Record<TypeSide, string>> = {
  string: { json: "string", program: "string" },
  decimal: { json: "number", program: "string" },
  number: { json: "number", program: "number" },
  integer: { json: "number", program: "number" },
  duration: { json: "string", program: "number" },
  bigint: { json: "string", program: "bigint" },
  boolean: { json: "boolean", program: "boolean" },
  date: { json: "string", program: "Date" },
  bytes: { json: "string", program: "Uint8Array" },
};

export function typeText(api: Api, shape: ValueShape, side: TypeSide): string {
  const choices = new Set([...unionPartsOf(api, shape, side), ...(shape.nullable ? ["null"] : [])]);
  return choices.has("unknown") ? "unknown" : [...choices].join(" | ") || "never";
}

function unionPartsOf(api: Api, shape: ValueShape, side: TypeSide): string[] {
  if (isScalarShape(shape)) return [scalarText(api, shape, side)];
  // JSON has null for an absent item.
  const item = (each: ValueShape) =>
    side === "json"
      ? typeText(api, { ...each, nullable: !isAlwaysPresent(each) }, side)
      : typeText(api, each, side) + (each.optional && each.kind !== "unknown" ? " | undefined" : "");
  const list = (each: ValueShape) => (item(each).includes(" ") ? `(${item(each)})[]` : `${item(each)}[]`);

  switch (shape.kind) {
    case "ref":
      return [shape.name];
    case "enum":
      return shape.choices.map(({ json, code }) => (side === "json" ? JSON.stringify(json) : code));
    case "array":
    case "set":
      return [shape.kind === "set" && side === "program" ? `Set<${item(shape.item)}>` : list(shape.item)];
    case "tuple": {
      const needed = shape.items.findLastIndex((each) => !each.optional);
      const items = shape.items.map((each, index) => (index > needed ? `(${item(each)})?` : item(each)));
      return [`[${[...items, ...(shape.rest ? [`...${list(shape.rest)}`] : [])].join(", ")}]`];
    }
    case "record":
    case "map":
      if (shape.kind === "map" && side === "program") return [`Map<${item(shape.key)}, ${item(shape.value)}>`];
      // Unlike a Record, an index signature is allowed in a recursive type.
      return [`{ [key: string]: ${item(shape.value)} }`];
    case "union":
      return shape.variants.flatMap((variant) => unionPartsOf(api, variant.shape, side));
    // An object is always a named type, so it arrives here as a `ref`.
    case "object":
    case "unknown":
      return ["unknown"];
  }
}

/** An API may have a `File` or a `Blob` of its own, which hides the standard one in a generated file. */
export function globalName(api: Api, name: "File" | "Blob"): string {
  const isHidden = api.types.has(name) || api.operations.some((operation) => operation.name === name);
  return isHidden ? `globalThis.${name}` : name;
}

function scalarText(api: Api, { kind }: ScalarShape, side: TypeSide): string {
  if (kind === "file") return globalName(api, "File");
  return kind === "date" && side === "json" && api.dates.startsWith("unix") ? "number" : SCALARS[kind][side];
}
