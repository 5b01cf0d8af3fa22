// From plans to shapes. Objects, types with a name, and recursive types become named types.
import { fileRulesOf, type ObjectPlan, type Plan, type TextOptions, type Variant } from "@aerogram/text";
import { IdentifierPool, pascalCase, shortName } from "./identifiers.js";
import { typeIdentityOf } from "./identity.js";
import { isAlwaysPresent } from "./inspect.js";
import { choiceOf, constantDefaultOf, jsonNamesOf } from "./json-spelling.js";
import type { InlineShape, NamedType, ObjectShape, ShapeVariant, ValueShape } from "./shape.js";

export class TypeCatalog {
  readonly names = new IdentifierPool();
  readonly #options: TextOptions;
  readonly #namesByIdentity = new Map<string, string>();
  readonly #definitions = new Map<string, InlineShape>();
  readonly #tags = new Map<string, NamedType["tag"]>();
  /** The suggested names of the types that are being described, by their identities. */
  readonly #open = new Map<string, string>();

  constructor(options: TextOptions) {
    this.#options = options;
  }

  get types(): Map<string, NamedType> {
    return new Map([...this.#definitions].map(([name, shape]) => [name, { name, shape, tag: this.#tags.get(name) }]));
  }

  /** Names a type, wherever it turns up later. A type that has a name keeps it. */
  name(plan: Plan, wanted: string): string {
    const identity = typeIdentityOf(plan);
    const name = this.#namesByIdentity.get(identity) ?? this.names.claim(wanted);
    this.#namesByIdentity.set(identity, name);
    return name;
  }

  /** @param place The name to give the type if it needs one and has none. */
  describe(plan: Plan, place: string): ValueShape {
    const identity = typeIdentityOf(plan);
    if (plan.typeName !== undefined) this.name(plan, shortName(plan.typeName));
    else if (plan.kind === "object" || this.#open.has(identity)) this.name(plan, this.#open.get(identity) ?? place);

    let name = this.#namesByIdentity.get(identity);
    if (name === undefined || !(this.#definitions.has(name) || this.#open.has(identity))) {
      this.#open.set(identity, place);
      const type = this.#typeOf(plan, name ?? place);
      this.#open.delete(identity);
      name = this.#namesByIdentity.get(identity);
      if (name === undefined) return { ...type, ...usageOf(plan) };
      // What `Address.optional().describe("If it differs")` describes is a field, and not the type.
      this.#definitions.set(name, isAlwaysPresent(plan) ? { ...type, description: plan.description } : type);
    }
    return { kind: "ref", name, ...usageOf(plan) };
  }

  /** Like `describe`, but never a `ref`. */
  describeInline(plan: Plan, place: string): InlineShape {
    return { ...this.#typeOf(plan, place), ...usageOf(plan) };
  }

  #typeOf(plan: Plan, place: string): InlineShape {
    const { checks } = plan;
    const file = fileRulesOf(plan);
    if (file) return { kind: "file", file };
    const part = (child: Plan, role: string) => this.describe(child, place + role);
    switch (plan.kind) {
      case "string":
        return plan.format === "decimal" ? { kind: "decimal" } : { kind: "string", format: plan.format, checks };
      case "number":
        return { kind: plan.format ?? (plan.integer ? "integer" : "number"), checks };
      case "bigint":
      case "boolean":
      case "date":
      case "bytes":
        return { kind: plan.kind, checks };
      case "enum":
        return { kind: "enum", choices: plan.members.map((member) => choiceOf(member, this.#options)) };
      case "object":
        return this.#objectOf(plan, place);
      case "array":
      case "set":
        return { kind: plan.kind, item: part(plan.item, "Item"), checks };
      case "tuple": {
        const items = plan.items.map((item, index) => part(item, `Item${index + 1}`));
        return { kind: "tuple", items, rest: plan.rest && part(plan.rest, "Item") };
      }
      case "record":
      case "map":
        return { kind: plan.kind, key: part(plan.key, "Key"), value: part(plan.value, "Value") };
      case "union": {
        const { discriminator } = plan;
        // A variant that is only null is dropped, since the union is nullable already.
        const filled = plan.variants.filter(({ plan }) => plan.kind !== "enum" || plan.members.length);
        const variants = filled.map((variant) => this.#variantOf(variant, place, discriminator === undefined));
        return { kind: "union", variants, discriminator };
      }
      case "unknown": {
        const variants = plan.types.map(({ name, plan }) => ({
          name,
          isNamed: true,
          shape: this.describe(plan, shortName(name)),
          tagged: true,
        }));
        return { kind: "unknown", variants, discriminator: undefined };
      }
    }
  }

  #objectOf({ fields, rest, flattened, strict, rows }: ObjectPlan, place: string): ObjectShape {
    const names = jsonNamesOf(fields, this.#options);
    const shapeFields = fields.map(({ key, name, plan }, index) => ({
      key,
      name: names[index] ?? name,
      wireName: name,
      shape: this.describe(plan, place + pascalCase(key)),
    }));
    const others = rest && this.describe(rest, `${place}Value`);
    return { kind: "object", fields: shapeFields, rest: others, flattened: flattened?.key, strict, rows: rows?.key };
  }

  #variantOf({ name, plan, tagged: isTagged }: Variant, place: string, isPlainUnion: boolean): ShapeVariant {
    const isNamed = !isPlainUnion || plan.typeName !== undefined;
    const shape = this.describe(plan, isNamed ? place + pascalCase(name) : place);
    const mayBeTagged = isPlainUnion && plan.kind === "object" && !this.#options.excludeTypeInfo;
    const tagged = mayBeTagged && isTagged;
    if (mayBeTagged && shape.kind === "ref") this.#tags.set(shape.name, { name, always: tagged });
    return { name, isNamed, shape, tagged };
  }
}

function usageOf(plan: Plan) {
  const { optional, nullable, description } = plan;
  return { optional, nullable, description, defaultValue: constantDefaultOf(plan) };
}
