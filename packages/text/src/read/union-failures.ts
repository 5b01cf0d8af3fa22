// What is said of a value that fits no variant of a union, or too many.
import { issueOf, ownMessage } from "../plan/messages.js";
import type { UnionPlan } from "../plan/types.js";
import type { Node } from "../tree/nodes.js";
import type { ReadContext } from "./context.js";
import { fail, mismatch, wording } from "./failures.js";
import { Failure } from "./result.js";
import type { VariantTrial } from "./variant-trials.js";

const issuesOf = ({ result }: VariantTrial) => (result as Failure).issues;

/** The one variant whose type the value has, and whose checks alone it fails. zod reports that one's issues. */
function onlyOfRightType(failed: readonly VariantTrial[]): VariantTrial | undefined {
  const [only, another] = failed.filter((trial) => issuesOf(trial).every((issue) => issue.continue));
  return another ? undefined : only;
}

/** The variant that came closest says more than a list of them all. */
export function closestOf(failed: readonly VariantTrial[]): VariantTrial | undefined {
  const distance = (trial: VariantTrial): number => issuesOf(trial).length + trial.dropped;
  const near = failed.filter((trial) => issuesOf(trial).some(({ code, path }) => path.length || code !== "unreadable"));
  return onlyOfRightType(failed) ?? near.sort((a, b) => distance(a) - distance(b))[0];
}

export function noVariantFits(
  plan: UnionPlan,
  failed: readonly VariantTrial[],
  node: Node,
  context: ReadContext,
): unknown {
  const closest = closestOf(failed);
  if (closest && closest === onlyOfRightType(failed)) return closest.result;
  if (!closest || ownMessage(issueOf(plan, { code: "invalid_union", errors: [], input: {} })) !== undefined) {
    return mismatch(plan, node, context);
  }
  const issues = issuesOf(closest).map((issue) => ({ ...issue, continue: undefined }));
  return new Failure((closest.result as Failure).value, issues);
}

export function ambiguity(plan: UnionPlan, node: Node, context: ReadContext): Failure {
  const raw = () => issueOf(plan, { code: "invalid_union", errors: [], inclusive: false, input: {} });
  const message = wording(raw, "expected a value that fits one variant only", context.source === "text");
  return fail("invalid_union", message, node);
}
