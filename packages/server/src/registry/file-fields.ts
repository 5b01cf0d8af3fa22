// Where a message has files, and what a host cannot do with them.
import type { MessageInfo } from "@aerogram/contract";
import {
  type FileRules,
  fileRulesOf,
  type Path,
  type Plan,
  planOf,
  type Schema,
  withFileReferences,
} from "@aerogram/text";
import { allPlansIn, isRowList, leafPlansOf, namedFieldsOf, partPlansOf } from "./plan-traits.js";

/** The place in a request that a part of a form fills with a file. */
export interface FilePlace {
  readonly path: Path;
  /** Whether the place is a list, to which the part adds an item. */
  readonly isList: boolean;
  /** Those of the variant that takes the largest files. */
  readonly rules: FileRules;
}

const STEP = /\[([^[\]]*)\]|([^[.]+)/g;
const MOST_STEPS = 64;

/** Returns nothing if no file can stand where a name, such as `lines[0][photo]`, leads. */
export function filePlaceOf(request: Plan, name: string): FilePlace | undefined {
  const steps = Array.from(name.replace(/\[\]$/, "").matchAll(STEP), ([, inBrackets, bare]) => inBrackets ?? bare!);
  // A field or a key may have a dot in its own name.
  return placeAt(request, [name]) ?? (steps.length > MOST_STEPS ? undefined : placeAt(request, steps));
}

function placeAt(request: Plan, steps: readonly string[]): FilePlace | undefined {
  const path: (string | number)[] = [];
  let plans: readonly Plan[] = [request];
  for (const step of steps) {
    // The variants of a recursive union lead to the same plans, which must not multiply.
    const leaves = [...new Set(plans.flatMap(leafPlansOf))];
    const isIndex = /^\d*$/.test(step) && leaves.some((leaf) => isRowList(leaf) || leaf.kind === "tuple");
    const field = leaves.flatMap(namedFieldsOf).find((each) => each.name.toLowerCase() === step.toLowerCase());
    path.push(isIndex ? Number(step) : (field?.key ?? step));
    // Plain data may have parts to any depth, and none is a file.
    plans = leaves.flatMap((leaf) => (leaf.kind === "unknown" ? [] : partPlansOf(leaf, step)));
  }
  const leaves = plans.flatMap(leafPlansOf);
  const items = leaves.flatMap((leaf) => (isRowList(leaf) ? leafPlansOf(leaf.item) : []));
  const [rules] = [...leaves, ...items]
    .flatMap((plan) => fileRulesOf(plan) ?? [])
    .toSorted((a, b) => (b.maxBytes ?? Number.MAX_VALUE) - (a.maxBytes ?? Number.MAX_VALUE));
  return rules && { path, isList: !leaves.some(fileRulesOf), rules };
}

/** Whether a response of this schema is a file. */
export function isFileResponse(schema: Schema): boolean {
  const referring = withFileReferences(schema);
  return referring !== schema && fileRulesOf(planOf(referring)) !== undefined;
}

/** Throws if a message has a file where none can travel. */
export function checkFileFields({ name, request, response, body, streamedRow }: MessageInfo): void {
  const refuse = (reason: string) => new Error(`${name}: ${reason}`);
  if (response && withFileReferences(response) !== response && !isFileResponse(response)) {
    throw refuse("a file cannot be a part of a response. Make it the whole response of a message of its own");
  }
  const referring = withFileReferences(request);
  if (referring === request) return;
  const plan = planOf(referring);
  if (streamedRow) throw refuse("a request cannot have both a file and a streamOf");
  if (!leafPlansOf(plan).every(({ kind }) => kind === "object" || kind === "record")) {
    throw refuse("a request with files must be an object, such as z.object({ file: z.file() })");
  }
  if (body === undefined) return;
  const [only, ...others] = namedFieldsOf(plan).filter((field) => allPlansIn(field.plan).some(fileRulesOf));
  if (others.length || only?.key !== body || !fileRulesOf(only.plan))
    throw refuse(`its files need a form, so "${body}" cannot be the whole body`);
}
