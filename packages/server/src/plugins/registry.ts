import type { AppHost } from "../host.js";
import type { Undo } from "../types/undo.js";
import type { Plugin, Plugins } from "./plugin.js";

interface InstalledPlugin {
  readonly plugin: Plugin;
  readonly undos: Undo[];
  started: boolean;
}

/** Sets plugins up, remembering what each registered, and starts and stops them. */
export class PluginRegistry implements Plugins {
  /** Whether every plugin has started. */
  ready = true;
  readonly #host: AppHost;
  readonly #installed = new Map<string, InstalledPlugin>();
  #settingUp: InstalledPlugin | undefined;
  #starting: Promise<void> | undefined;

  constructor(host: AppHost) {
    this.#host = host;
  }

  /** Whether a plugin's `setup` is running. */
  get isSettingUp(): boolean {
    return this.#settingUp !== undefined;
  }

  /** Credits a registration to the plugin that is being set up, if any. */
  track(undo: Undo): void {
    this.#settingUp?.undos.push(undo);
  }

  add(plugin: Plugin): void {
    if (typeof plugin === "function") throw new TypeError("A plugin is an object: call the function that makes it");
    if (this.#installed.has(plugin.name)) {
      throw new Error(`There is already a plugin named "${plugin.name}"; plugins.replace swaps it`);
    }
    const installed: InstalledPlugin = { plugin, undos: [], started: !plugin.start };
    const outer = this.#settingUp;
    this.#installed.set(plugin.name, (this.#settingUp = installed));
    try {
      plugin.setup(this.#host);
    } catch (error) {
      this.#uninstall(installed);
      throw error;
    } finally {
      this.#settingUp = outer;
    }
    this.ready &&= installed.started;
    this.track(() => this.get(plugin.name) === plugin && this.remove(plugin.name));
  }

  replace(plugin: Plugin): void {
    this.remove(plugin.name);
    this.add(plugin);
  }

  remove(name: string): boolean {
    const installed = this.#installed.get(name);
    if (!installed) return false;
    this.#uninstall(installed);
    stopPlugin(installed).catch((error: unknown) =>
      this.#host.logger.error(`The plugin "${name}" failed to stop`, error),
    );
    return true;
  }

  get(name: string): Plugin | undefined {
    return this.#installed.get(name)?.plugin;
  }

  list(): readonly Plugin[] {
    return Array.from(this.#installed.values(), ({ plugin }) => plugin);
  }

  /** Starts, in order, the plugins that have not started. Callers share one attempt. */
  start(): Promise<void> {
    return (this.#starting ??= this.#startEach().finally(() => (this.#starting = undefined)));
  }

  /** Stops the plugins, last first. One that fails does not keep the others from stopping. */
  async stop(): Promise<void> {
    await this.#starting?.catch(() => {});
    const failures: unknown[] = [];
    for (const installed of [...this.#installed.values()].reverse()) {
      this.ready &&= !installed.plugin.start;
      await stopPlugin(installed).catch((error: unknown) => failures.push(error));
    }
    if (failures.length) throw new AggregateError(failures, "Some plugins failed to stop");
  }

  async #startEach(): Promise<void> {
    for (const installed of this.#installed.values()) {
      if (!installed.started) await installed.plugin.start?.(this.#host);
      installed.started = true;
    }
    this.ready = true;
  }

  #uninstall({ plugin, undos }: InstalledPlugin): void {
    this.#installed.delete(plugin.name);
    for (const undo of undos.toReversed()) undo();
  }
}

async function stopPlugin(installed: InstalledPlugin): Promise<void> {
  if (!installed.started) return;
  installed.started = false;
  await installed.plugin.stop?.();
}
