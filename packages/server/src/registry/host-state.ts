import type { Limits, Logger } from "../options.js";
import type { PluginRegistry } from "../plugins/registry.js";
import type { RouteHandler } from "../types/handlers.js";
import type { FilterRegistry } from "./filters.js";
import type { FormatRegistry } from "./formats.js";
import type { Operation } from "./operation.js";
import type { Router } from "./router.js";

/** What the pipeline needs of a host. */
export interface HostState {
  readonly limits: Readonly<Limits>;
  readonly logger: Logger;
  readonly debug: boolean;
  readonly formats: FormatRegistry;
  readonly filters: FilterRegistry;
  readonly plugins: PluginRegistry;
  /** By lower-case name. */
  readonly operations: ReadonlyMap<string, Operation>;
  readonly router: Router<Operation | RouteHandler>;
}

/** Reverses a registration. */
export type Undo = () => void;

/** Adds an entry to a list, tells its owner, and gives the way to take it out again. */
export function addWithUndo<Entry>(list: Entry[], entry: Entry, changed: () => void): Undo {
  list.push(entry);
  changed();
  return () => {
    if (list.includes(entry)) list.splice(list.indexOf(entry), 1);
    changed();
  };
}
