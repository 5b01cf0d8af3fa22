// Shapes as the source of zod schemas.
import type { Check } from "@aerogram/text";
import { isScalarShape, resolveRef } from "../model/inspect.js";
import type { Api, EnumShape, ObjectShape, ScalarShape, ShapeField, UnionShape, ValueShape } from "../model/shape.js";
import { braceBlock, inlineObject, literalSource, propertyName, withDocComment } from "./syntax.js";

const SCALARS: Record<ScalarShape["kind"], string> = {
  string: "z.string()",
  decimal: "z.string()",
  number: "z.number()",
  integer: "z.int()",
  duration: "z.number()",
  bigint: "z.bigint()",
  boolean: "z.boolean()",
  date: "z.date()",
  bytes: "z.instanceof(Uint8Array)",
  file: "z.file()",
};

/** Keeps track of what the source so far has declared and used. */
export class ZodWriter {
  readonly declared = new Set<string>();
  /** The types that are used before they are declared. TypeScript cannot infer those. */
  readonly recursive = new Set<string>();
  readonly imports = new Set<"wire" | "streamOf">();
  readonly #api: Api;
  readonly #excluded: ReadonlySet<string>;

  /** @param excluded The types that are declared as `z.any()`. */
  constructor(api: Api, excluded: ReadonlySet<string>) {
    this.#api = api;
    this.#excluded = excluded;
  }

  /** @param streamed The list that is a `streamOf`. */
  schema(shape: ValueShape, streamed?: ValueShape): string {
    const list = shape === streamed ? resolveRef(this.#api, shape) : undefined;
    if (list && "item" in list) {
      this.imports.add("streamOf");
      return `streamOf(${this.schema(list.item)})`;
    }
    const checked = this.#type(shape, streamed) + (shape.checks ?? []).map((check) => checkOf(shape, check)).join("");
    const type =
      shape.kind === "decimal" || shape.kind === "duration" ? this.wire(checked, { as: shape.kind }) : checked;
    return type + wrappersOf(shape);
  }

  wire(schema: string, annotations: object): string {
    this.imports.add("wire");
    return `wire(${schema}, ${literalSource(annotations)})`;
  }

  #type(shape: ValueShape, streamed: ValueShape | undefined): string {
    if (isScalarShape(shape)) return SCALARS[shape.kind] + fileChecksOf(shape);
    switch (shape.kind) {
      case "ref":
        return this.#ref(shape.name);
      case "enum":
        return enumOf(shape);
      case "object":
        return this.#object(shape, streamed);
      case "array":
      case "set":
        return `z.${shape.kind}(${this.schema(shape.item)})`;
      case "tuple":
        return `z.tuple(${this.#list(shape.items)}${shape.rest ? `, ${this.schema(shape.rest)}` : ""})`;
      case "record":
      case "map": {
        const isPartial = shape.kind === "record" && resolveRef(this.#api, shape.key).kind === "enum";
        return `z.${isPartial ? "partialRecord" : shape.kind}(${this.schema(shape.key)}, ${this.schema(shape.value)})`;
      }
      case "union":
      case "unknown":
        return this.#union(shape);
    }
  }

  #ref(name: string): string {
    if (this.declared.has(name) || this.#excluded.has(name)) return name;
    this.recursive.add(name);
    return `z.lazy((): z.ZodType<${name}, ${name}> => ${name})`;
  }

  #list(shapes: readonly ValueShape[]): string {
    return `[${shapes.map((shape) => this.schema(shape)).join(", ")}]`;
  }

  #object({ fields, rest, flattened, strict, rows }: ObjectShape, streamed: ValueShape | undefined): string {
    const lines = fields.map((field) => this.#field(field, streamed));
    if (rest && flattened !== undefined) {
      const entries = this.wire(`z.record(z.string(), ${this.schema(rest)})`, { flatten: true });
      lines.push(`${propertyName(flattened)}: ${entries},`);
    }
    const open = rest && flattened === undefined ? `.catchall(${this.schema(rest)})` : "";
    const object = `z.${strict ? "strictObject" : "object"}(${braceBlock(lines)})${open}`;
    return rows === undefined ? object : this.wire(object, { rows });
  }

  #field({ key, wireName, shape }: ShapeField, streamed: ValueShape | undefined): string {
    const schema = this.schema(shape, streamed);
    const aliased = key === wireName ? schema : this.wire(schema, { name: wireName });
    return withDocComment([shape.description], `${propertyName(key)}: ${aliased},`);
  }

  #union({ kind, variants, discriminator }: UnionShape): string {
    if (kind === "unknown") {
      if (!variants.length) return "z.unknown()";
      this.imports.add("wire");
      const types = variants.map(({ name, shape }) => `${propertyName(name)}: ${this.schema(shape)}`);
      return `wire(z.unknown(), { types: ${inlineObject(types)} })`;
    }
    // `__type` knows a variant by its name, where it has one, and else by its position.
    const options = variants.map(({ name, isNamed, shape, tagged }) => {
      const schema = this.schema(shape);
      if (tagged) return this.wire(schema, { type: name });
      return isNamed && discriminator === undefined ? `${schema}.meta({ id: ${literalSource(name)} })` : schema;
    });
    // zod has to see the discriminator of each variant.
    const isOpaque = variants.some(({ shape }) => shape.kind === "ref" && !this.declared.has(shape.name));
    const by =
      discriminator === undefined || isOpaque ? "union(" : `discriminatedUnion(${literalSource(discriminator)}, `;
    return `z.${by}[${options.join(", ")}])`;
  }
}

function enumOf({ choices }: EnumShape): string {
  const codes = choices.map(({ code }) => code);
  if (!codes.length) return "z.never()";
  if (choices.some(({ name }) => name !== undefined)) {
    const constants = choices.map(({ name, json, code }) => `${propertyName(name ?? String(json))}: ${code}`);
    return `z.enum(${inlineObject(constants)})`;
  }
  if (codes.length === 1) return `z.literal(${codes[0]})`;
  return `z.${codes.every((code) => code.startsWith('"')) ? "enum" : "literal"}([${codes.join(", ")}])`;
}

function fileChecksOf({ file }: ScalarShape): string {
  return Object.entries({ min: file?.minBytes, max: file?.maxBytes, mime: file?.mediaTypes })
    .map(([name, value]) => (value === undefined ? "" : `.${name}(${literalSource(value)})`))
    .join("");
}

function checkOf({ kind }: ValueShape, check: Check): string {
  const value = literalSource(check.value);
  if (check.kind === "pattern") return `.regex(${value})`;
  if (!("inclusive" in check)) return kind === "bytes" ? "" : `.${check.kind.slice(0, 3)}(${value})`;
  if (check.inclusive) return `.${check.kind}(${value})`;
  const bound = `${check.kind === "min" ? "gt" : "lt"}(${value})`;
  return kind === "date" ? `.check(z.${bound})` : `.${bound}`;
}

function wrappersOf({ kind, optional, nullable, defaultValue }: ValueShape): string {
  const isAnything = kind === "unknown";
  const orNull = nullable && !isAnything ? ".nullable()" : "";
  if (defaultValue !== undefined) return `${orNull}.default(${literalSource(defaultValue)})`;
  return optional ? `${orNull}.optional()` : orNull;
}
