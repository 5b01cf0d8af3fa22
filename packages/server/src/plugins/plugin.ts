import type { AppHost } from "../host.js";

/** A feature that can be added to a host, removed and replaced. */
export interface Plugin {
  /** Unique on a host. */
  readonly name: string;
  /** Registers handlers, routes, filters and formats. Removing the plugin undoes all that this did. */
  setup(host: AppHost): void;
  /** Prepares what takes time, such as a database. Requests wait for it, and it is tried again if it fails. */
  start?(host: AppHost): void | PromiseLike<void>;
  /** Releases what `start` took, when the host stops or the plugin is removed. */
  stop?(): void | PromiseLike<void>;
}

/** The plugins of a host. */
export interface Plugins {
  /** Sets a plugin up. Throws if there is one of that name. */
  add(plugin: Plugin): void;
  /** Sets a plugin up in place of the one of the same name, if any. */
  replace(plugin: Plugin): void;
  /** Undoes a plugin's set-up, and says whether it was there. */
  remove(name: string): boolean;
  get(name: string): Plugin | undefined;
  list(): readonly Plugin[];
}
