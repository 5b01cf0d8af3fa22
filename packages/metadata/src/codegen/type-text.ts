// Shapes as TypeScript types.
import { isRequired, isScalarShape } from "../model/inspect.js";
import type { Api, ScalarShape, Shape } from "../model/shape.js";

/** Whether a type is that of parsed JSON, or of the value that a schema reads from it. */
export type Side = "json" | "program";

const SCALARS: Record<ScalarShape["kind"], Record<Side, string>> = {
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

export function typeText(api: Api, shape: Shape, side: Side): string {
  const choices = new Set([...choicesOf(api, shape, side), ...(shape.nullable ? ["null"] : [])]);
  return choices.has("unknown") ? "unknown" : [...choices].join(" | ") || "never";
}

function choicesOf(api: Api, shape: Shape, side: Side): string[] {
  if (isScalarShape(shape)) return [scalarText(api, shape, side)];
  // JSON has null for an absent item.
  const item = (each: Shape) =>
    side === "json"
      ? typeText(api, { ...each, nullable: !isRequired(each) }, side)
      : typeText(api, each, side) + (each.optional && each.kind !== "unknown" ? " | undefined" : "");
  const list = (each: Shape) => (item(each).includes(" ") ? `(${item(each)})[]` : `${item(each)}[]`);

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
      // Unlike a Record, this may stand in a type that holds itself.
      return [`{ [key: string]: ${item(shape.value)} }`];
    case "union":
      return shape.variants.flatMap((variant) => choicesOf(api, variant.shape, side));
    // An object is always spelled out under a name.
    case "object":
    case "unknown":
      return ["unknown"];
  }
}

function scalarText(api: Api, { kind }: ScalarShape, side: Side): string {
  return kind === "date" && side === "json" && api.dates.startsWith("unix") ? "number" : SCALARS[kind][side];
}
