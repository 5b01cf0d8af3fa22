// What browsers load is served as it is written, so building it is copying it.
import { cpSync } from "node:fs";

cpSync(new URL("src/browser", import.meta.url), new URL("dist/browser", import.meta.url), { recursive: true });
