import { fileURLToPath } from "node:url";
import { fromQuery } from "@aerogram/text";
import * as z from "zod";

const Settings = z.object({
  HOST: z.string().default("127.0.0.1"),
  PORT: z.int().min(0).max(65_535).default(3000),
  DATABASE_URL: z.string().default(fileURLToPath(new URL("../data/todos.db", import.meta.url))),
  REDIS_URL: z.string().optional(),
});

/** Variables are text by name, as query parameters are, so the same binder reads them. */
export function readSettings(env: NodeJS.ProcessEnv): z.output<typeof Settings> {
  return fromQuery(
    Settings,
    Object.keys(Settings.shape).map((name): [string, string] => [name, env[name] ?? ""]),
  );
}
