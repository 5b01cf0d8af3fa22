/** An object whose fields are looked up by key. */
export type FieldValues = Record<string, unknown>;
