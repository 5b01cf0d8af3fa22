// Finds the variant that a node is by its discriminator.
import { listChoices } from "../plan/describe.js";
import { tagFields } from "../plan/inspect.js";
import { issueOf } from "../plan/messages.js";
import { foldName } from "../plan/names.js";
import { variantNamed } from "../plan/type-names.js";
import type { UnionPlan, Variant } from "../plan/types.js";
import { ObjectNode, textOf } from "../tree/nodes.js";
import { splitTypeTag } from "./type-tag.js";
import type { CoreReader, ReaderOf } from "./context.js";
import { fail, mismatch, wording } from "./failures.js";
import { mapIssues, underStep } from "./result.js";
import { readBest } from "./union.js";

/** By this note zod's locales know the issue. */
const NO_MATCH = "No matching discriminator";

export function discriminatedReader(plan: UnionPlan, readerOf: ReaderOf): CoreReader {
  const choices = plan.variants.flatMap((variant) =>
    tagFields(plan, variant.plan).flatMap(({ name, plan }) =>
      (plan.kind === "enum" ? plan.members : []).map((member) => ({
        variant,
        name,
        text: String(member.name ?? member.value),
        value: member.value,
      })),
    ),
  );
  const options = choices.map(({ value }) => value);
  const names = new Set(choices.map(({ name }) => name));
  const foldedNames = new Set([...names].map(foldName));
  const untagged = plan.variants.filter((variant) =>
    tagFields(plan, variant.plan).some(({ plan }) => plan.optional || plan.nullable),
  );
  const matching = (text: string): Variant[] => {
    const exact = choices.filter((choice) => choice.text === text || String(choice.value) === text);
    const found = exact.length
      ? exact
      : choices.filter((choice) => choice.text.toLowerCase() === text.trim().toLowerCase());
    return [...new Set(found.map(({ variant }) => variant))];
  };
  const byText = new Map(choices.map(({ text }) => [text, matching(text)]));

  return (node, context) => {
    if (!(node instanceof ObjectNode)) return mismatch(plan, node, context);
    let at = node.keys.findLastIndex((key) => names.has(textOf(key) ?? ""));
    if (at < 0) at = node.keys.findLastIndex((key) => foldedNames.has(foldName(textOf(key) ?? "")));
    const text = textOf(node.values[at]);
    const variants = text === undefined ? untagged : (byText.get(text) ?? matching(text));

    const tagged = text === undefined ? splitTypeTag(node) : undefined;
    const named = tagged && variantNamed(plan.variants, tagged.tag);
    const choice = named && choices.find(({ variant }) => variant === named);
    if (choice && tagged?.content instanceof ObjectNode) {
      const { keys, values } = tagged.content;
      return readerOf(choice.variant.plan)(new ObjectNode([...keys, choice.name], [...values, choice.text]), context);
    }
    if (variants.length > 1) return readBest(plan, variants, node, context, readerOf);
    if (variants[0]) return readerOf(variants[0].plan)(node, context);

    const found = text ?? tagged?.tag;
    const { discriminator } = plan;
    const raw = () =>
      issueOf(plan, { code: "invalid_union", errors: [], note: NO_MATCH, discriminator, options, input: {} });
    const message = wording(raw, `expected ${listChoices([...byText.keys()])}`, context.source === "text");
    const failure = fail(found === undefined ? "required" : "invalid_union", message, found);
    return mapIssues(failure, (issue) => underStep(issue, discriminator));
  };
}
