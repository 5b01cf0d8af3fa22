export { guessSchema, type SchemaGuess } from "./guess.js";
export { inferSchema, inferSchemaAsync } from "./infer.js";
export type { InferredSchema } from "./row-schema.js";
