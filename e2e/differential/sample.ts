// Makes inputs for a schema that somebody else wrote.
import * as z from "zod";
import { AWKWARD_TEXTS } from "./features/strings.js";

const FORMATTED = ["https://shop.test/a?b=1", "file:///a b", "2024-03-04T00:00:00Z", "APv//j4+"];
const DATA = [null, 0, 1.5, true, "1", "", [], ["a", 1], {}, { a: { b: [null, "true"] } }];

/** An input that is likely to be valid. Below `depth`, all that is optional is left out. */
export function sample(schema, random, depth = 4) {
  const { def } = schema._zod;
  const part = (inner) => sample(inner, random, depth - 1);
  const some = (make) => Array.from({ length: depth > 0 ? random.below(3) : 0 }, make);
  const oneOf = (choices) => random.pick(choices.filter((choice) => z.safeParse(schema, choice).success));
  switch (def.type) {
    case "string":
      return oneOf([...AWKWARD_TEXTS, ...FORMATTED]);
    case "number":
      return oneOf([0, 1, 0.25, -32_600, 2 ** 40]);
    case "boolean":
      return oneOf([true, false]);
    case "any":
    case "unknown":
    case "custom":
      return oneOf(DATA);
    case "enum":
    case "literal":
    case "null":
      return random.pick([...schema._zod.values]);
    case "optional":
    case "default":
    case "catch":
      return depth > 0 && random.below(3) ? sample(def.innerType, random, depth) : undefined;
    case "pipe":
      return sample(def.in._zod.def.type === "transform" ? def.out : def.in, random, depth);
    case "union":
      return sample(random.pick(def.options), random, depth);
    case "intersection":
      return { ...sample(def.right, random, depth), ...sample(def.left, random, depth) };
    case "array":
      return some(() => part(def.element));
    case "record":
      return withoutUndefined(some((_, index) => [`key ${index}`, part(def.valueType)]));
    case "object": {
      const others = def.catchall ? some((_, index) => [`other/${index}`, part(def.catchall)]) : [];
      return withoutUndefined([...Object.entries(def.shape).map(([key, field]) => [key, part(field)]), ...others]);
    }
    case "never":
      return undefined;
    default:
      throw new Error(`No sample for ${def.type}`);
  }
}

const withoutUndefined = (entries) => Object.fromEntries(entries.filter(([, value]) => value !== undefined));
