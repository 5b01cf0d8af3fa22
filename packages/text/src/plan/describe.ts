// Plans in words, for error messages.
import type { Plan } from "./types.js";

/** The type in words, to follow "expected". */
export function describeType(plan: Plan): string {
  switch (plan.kind) {
    case "string":
      return plan.format === "decimal" ? "a decimal number" : plan.format === "file" ? "a file" : "text";
    case "number":
      return plan.format ? "a duration" : plan.integer ? "an integer" : "a number";
    case "enum": {
      const choices = plan.members.map(({ name, value }) => name ?? String(value));
      return choices.length ? listChoices(choices) : "no value";
    }
    case "union":
      return [...new Set(plan.variants.map((variant) => variant.plan.typeName ?? describeType(variant.plan)))].join(
        " or ",
      );
    case "bigint":
      return "an integer";
    case "boolean":
      return "true or false";
    case "date":
      return "a date";
    case "bytes":
      return "bytes in base64";
    case "unknown":
      return "plain data";
    case "object":
      return "an object";
    case "record":
    case "map":
      return "a dictionary";
    case "array":
    case "set":
    case "tuple":
      return "a list";
  }
}

export function listChoices(choices: readonly string[]): string {
  const shown = choices.slice(0, 20).map((choice) => JSON.stringify(choice));
  return `${choices.length > 1 ? "one of " : ""}${shown.join(", ")}${choices.length > shown.length ? ", ..." : ""}`;
}
