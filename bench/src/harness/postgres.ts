import type { Cases } from "./part.js";
import type { Result } from "./results.js";

/** A case that runs on the PostgreSQL of `.ci/with-services`, and says so if there is none. */
export function postgresCase(measure: (database: string, url: string) => Promise<Result[]>): Cases[string] {
  return {
    async measure() {
      const url = process.env.TEST_POSTGRES_URL;
      return url ? measure("PostgreSQL", url) : [{ work: "PostgreSQL: needs .ci/with-services", ours: "not run" }];
    },
  };
}
