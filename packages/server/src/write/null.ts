import { planOf, type Schema, toPlain } from "@aerogram/text";

const answers = new WeakMap<Schema, boolean>();

/**
 * Whether a null response has to be written out. No content reads back as null if the schema allows only that, and
 * otherwise as absent, which differs where the schema takes both or hands null to `z.coerce` or `z.preprocess`.
 */
export function spellsNull(schema: Schema): boolean {
  let answer = answers.get(schema);
  if (answer === undefined) {
    const { nullable, optional } = planOf(schema);
    answers.set(schema, (answer = nullable ? optional : isNullWritable(schema)));
  }
  return answer;
}

function isNullWritable(schema: Schema): boolean {
  try {
    return toPlain(schema, null) !== undefined;
  } catch {
    return false;
  }
}
