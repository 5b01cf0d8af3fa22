import type * as z from "zod";

/** A schema, with inputs that zod accepts and inputs that it refuses. */
export type Feature = readonly [schema: z.core.$ZodType, valid: readonly unknown[], invalid?: readonly unknown[]];

export type Features = Record<string, Feature>;
