// The names that .NET's data contracts give to elements and types.
import { cached } from "../core/cache.js";
import { isScalar } from "../plan/kinds.js";
import type { DictionaryPlan, Plan } from "../plan/types.js";

export const INSTANCE = "http://www.w3.org/2001/XMLSchema-instance";
export const SCHEMA = "http://www.w3.org/2001/XMLSchema";
export const ARRAYS = "http://schemas.microsoft.com/2003/10/Serialization/Arrays";
export const ARRAYS_PREFIX = "a";
export const CONTRACTS = "http://schemas.datacontract.org/2004/07/";
const SERVICESTACK = "http://schemas.servicestack.net/types";

/** The types of a late-bound list and of a late-bound object. */
export const ANY_LIST = "ArrayOfanyType";
export const ANY_ENTRY = "KeyValueOfstringanyType";

const START = "A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u3001-\\uD7FF";
const NEEDS_ESCAPE = /* @__PURE__ */ new RegExp(`^[^${START}]|[^${START}\\d.-]|_(?=x[\\dA-Fa-f]{4}|x_$)`, "gu");
const EMPTY_NAME = "_x_";

/** Makes any text a name, as .NET does: `a b` becomes `a_x0020_b`. */
export function encodeName(name: string): string {
  const escape = (char: string): string => {
    const digits = (char.codePointAt(0) as number).toString(16).toUpperCase();
    return `_x${digits.padStart(char.length * 4, "0")}_`;
  };
  return name ? name.replace(NEEDS_ESCAPE, escape) : EMPTY_NAME;
}

/** Reverses `encodeName`, and drops any namespace prefix. */
export function decodeName(qualified: string): string {
  const name = qualified.slice(qualified.indexOf(":") + 1);
  if (!name.includes("_x")) return name;
  const unescape = (_: string, digits: string): string => String.fromCodePoint(Number.parseInt(digits, 16));
  return name === EMPTY_NAME ? "" : name.replace(/_x((?:000[\dA-Fa-f]|0010)?[\dA-Fa-f]{4})_/g, unescape);
}

/** `Zoo.Dog, Zoo` is `Dog` in `Zoo`. */
export function splitTypeName(typeName: string): { readonly space: string; readonly local: string } {
  const [qualified = ""] = typeName.split(",", 1);
  const dot = qualified.lastIndexOf(".");
  return { space: qualified.slice(0, Math.max(dot, 0)), local: qualified.slice(dot + 1).replaceAll("+", ".") };
}

/** What an element is called that is named after its type: the root, or an item of a list. */
export const contractName = /* @__PURE__ */ cached((plan: Plan): string => nameOf(plan, []));

export function entryName(plan: DictionaryPlan): string {
  return `KeyValueOf${contractName(plan.key)}${contractName(plan.value)}`;
}

function nameOf(plan: Plan, outer: readonly Plan[]): string {
  if (plan.typeName && !isPrimitive(plan)) return splitTypeName(plan.typeName).local;
  if (outer.includes(plan)) return "anyType";
  const inner = (part: Plan): string => nameOf(part, [...outer, plan]);
  switch (plan.kind) {
    case "string":
      return plan.format === "decimal" ? "decimal" : /^[gu]uid$/.test(plan.format ?? "") ? "guid" : "string";
    case "number":
      return plan.format ?? (plan.integer ? "int" : "double");
    case "array":
    case "set":
      return `ArrayOf${inner(plan.item)}`;
    case "record":
    case "map":
      return `ArrayOfKeyValueOf${inner(plan.key)}${inner(plan.value)}`;
    case "union":
      return plan.discriminator === undefined ? "anyType" : "Item";
    case "bigint":
      return "long";
    case "boolean":
      return "boolean";
    case "date":
      return "dateTime";
    case "bytes":
      return "base64Binary";
    case "enum":
      return "string";
    case "unknown":
      return "anyType";
    case "tuple":
      return ANY_LIST;
    case "object":
      return "Item";
  }
}

/** Whether the type is one of XML Schema's, which keep their own names. */
function isPrimitive(plan: Plan): boolean {
  return isScalar(plan) ? plan.kind !== "enum" : plan.kind === "unknown";
}

/** The namespace of a type's name and fields, or undefined for one that is in the document's own. */
export const namespaceOf = /* @__PURE__ */ cached((plan: Plan): string | undefined => {
  const seen = new Set<Plan>();
  let type = plan;
  for (; !type.typeName && "item" in type && !seen.has(type); type = type.item) seen.add(type);
  if (!type.typeName || isPrimitive(type)) return contractName(type) === "Item" ? undefined : ARRAYS;
  const { space, local } = splitTypeName(type.typeName);
  if (space) return space === "ServiceStack" ? SERVICESTACK : CONTRACTS + space;
  return /^(Response(Status|Error)|ErrorResponse)$/.test(local) ? SERVICESTACK : undefined;
});
