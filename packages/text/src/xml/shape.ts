// What an element shows of its own shape, for the places where the plan leaves a choice.
import { tagFields, takesText } from "../plan/inspect.js";
import { isDictionary, isList, isScalar } from "../plan/kinds.js";
import { foldName, indexOfFields } from "../plan/names.js";
import type { Plan, UnionPlan } from "../plan/types.js";
import { decodeName } from "./names.js";
import type { ParsedElement } from "./parse.js";

export type ElementShape = "text" | "literal" | "list" | "dictionary" | "object";

const TEXT_TYPE = /^(?:string|dateTime|duration|guid|base64Binary|anyURI)$/;
const LITERAL_TYPE = /^(?:boolean|int|integer|long|short|byte|double|float|decimal|char|unsigned[A-Z]\w+)$/;

/** The shape of one of the types that XML Schema and .NET have built in. */
export function shapeOfType(type: string | undefined): ElementShape | undefined {
  const name = decodeName(type ?? "");
  if (name.startsWith("ArrayOf")) return name.startsWith("ArrayOfKeyValue") ? "dictionary" : "list";
  return TEXT_TYPE.test(name) ? "text" : LITERAL_TYPE.test(name) ? "literal" : undefined;
}

export function elementShapeOf({ type, children, attributes }: ParsedElement): ElementShape {
  const declared = shapeOfType(type);
  if (declared) return declared;
  const [first] = children;
  if (!first) return attributes.length ? "object" : "literal";
  if (children.every(isEntry)) return "dictionary";
  if (attributes.length) return "object";
  const isItem = ({ name }: ParsedElement): boolean => name === "anyType" || shapeOfType(name) !== undefined;
  const repeats = children.length > 1 && children.every(({ name }) => name === first.name);
  return repeats || children.every(isItem) ? "list" : "object";
}

export function childNamed({ children, attributes }: ParsedElement, name: string): ParsedElement | undefined {
  const all = [...attributes, ...children];
  const exact = all.find((child) => child.name === name);
  if (exact) return exact;
  const folded = foldName(name);
  return all.find((child) => foldName(child.name) === folded);
}

/** Whether this is a `Key` with its `Value`. */
export function isEntry(element: ParsedElement): boolean {
  return /^(?:KeyValue|entry$)/i.test(element.name) && childNamed(element, "Key") !== undefined;
}

/** The variant that an element without `i:type` looks most like. It only shapes the tree; the reader picks the variant. */
export function variantForElement(element: ParsedElement, union: UnionPlan): Plan | undefined {
  const shape = elementShapeOf(element);
  let best: Plan | undefined;
  let bestFit = 0;
  for (const { plan } of union.variants) {
    const fit = (isTaggedAs(element, union, plan) ? 1e6 : 0) + fitOf(element, shape, plan);
    if (fit > bestFit) [best, bestFit] = [plan, fit];
  }
  return best;
}

function isTaggedAs(element: ParsedElement, union: UnionPlan, variant: Plan): boolean {
  return tagFields(union, variant).some(({ name, plan }) => {
    const tag = childNamed(element, name);
    if (!tag || tag.isNil) return plan.optional || plan.nullable;
    if (plan.kind !== "enum") return false;
    const folded = foldName(tag.text);
    return plan.members.some(
      ({ name, value }) => foldName(name ?? "") === folded || foldName(String(value)) === folded,
    );
  });
}

function fitOf(element: ParsedElement, shape: ElementShape, plan: Plan): number {
  if (plan.kind === "union") return Math.max(0, ...plan.variants.map((each) => fitOf(element, shape, each.plan)));
  if (plan.kind === "unknown") return 2;
  const isLeaf = shape === "text" || shape === "literal";
  if (isScalar(plan)) return isLeaf && (element.text.trim() || takesText(plan, element.text)) ? 3 : 0;
  if (isLeaf) return element.text.trim() ? 0 : 1;
  if (isList(plan) || plan.kind === "tuple") return shape === "list" ? 3 : 1;
  if (isDictionary(plan)) return shape === "dictionary" ? 3 : 1;
  const names = indexOfFields(plan.fields);
  const known = [...element.attributes, ...element.children].filter(({ name }) => names.find(name) !== undefined);
  return known.length ? 3 + known.length : plan.rest && shape === "object" ? 1.5 : 0.5;
}
