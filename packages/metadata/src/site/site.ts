import type { MessageInfo } from "@aerogram/contract";
import type { AppHost, ContentType, Plugin } from "@aerogram/server";
import { describeApi } from "../model/api.js";
import type { Api } from "../model/shape.js";
import type { MetadataOptions } from "./options.js";

/** The optional properties by which a plugin such as `auth` describes its sign-in. */
interface SignInPlugin extends Plugin {
  readonly securitySchemes?: Readonly<Record<string, object>>;
  readonly loginPath?: string;
}

/** What the pages know of a host. Its messages, formats and plugins may change while it runs. */
export class Site {
  readonly host: AppHost;
  readonly options: MetadataOptions;
  #api: Api | undefined;

  constructor(host: AppHost, options: MetadataOptions) {
    if (options.path !== undefined && !/^(\/[\w~-][\w.~-]*)+$/.test(options.path)) {
      throw new TypeError(`The explorer's path must be like "/metadata" or "/api/docs", not "${options.path}"`);
    }
    this.host = host;
    this.options = options;
  }

  get title(): string {
    return this.options.title ?? "API";
  }

  /** The explorer's path, below the host's own path. */
  get path(): string {
    return this.options.path ?? "/metadata";
  }

  get api(): Api {
    const messages = this.host.messages.filter((message) => this.describes(message));
    const known = this.#api?.operations;
    if (known?.length !== messages.length || known.some(({ message }, index) => message !== messages[index])) {
      this.#api = undefined;
    }
    return (this.#api ??= describeApi(messages, this.options.exportTypes ?? {}, this.host.textOptions));
  }

  /** The name of the format that the host falls back to. It cannot be removed, and is listed first. */
  get fallbackFormat(): string {
    return (this.host.contentTypes.list()[0] as ContentType).name;
  }

  get securitySchemes(): Readonly<Record<string, object>> {
    return Object.assign({}, ...this.#plugins.map((plugin) => plugin.securitySchemes), this.options.securitySchemes);
  }

  get loginPath(): string | undefined {
    return this.#plugins.find((plugin) => plugin.loginPath)?.loginPath;
  }

  get hasLedger(): boolean {
    return this.host.plugins.get("idempotency") !== undefined;
  }

  describes(message: MessageInfo): boolean {
    return this.options.include?.(message) ?? true;
  }

  get #plugins(): readonly SignInPlugin[] {
    return this.host.plugins.list();
  }
}
