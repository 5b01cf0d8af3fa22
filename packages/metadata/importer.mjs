// The explorer's import: `importFile` and a client. src/assets/files.ts bundles it for the page, which loads it when a
// file is dropped. So the published package does not depend on @aerogram/client.
import { config } from "zod/v4/core";

// The page's Content Security Policy would report even the test of whether code can be generated.
config({ jitless: true });

export { JsonServiceClient } from "@aerogram/client";
export { importFile } from "@aerogram/client/import";
