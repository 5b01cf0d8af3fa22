import type { ContentType, ContentTypeOrView, ContentTypes, Dialect } from "../types/content-type.js";
import type { Context } from "../types/context.js";
import type { FormatOptions } from "../types/format-options.js";
import type { Limits } from "../types/limits.js";
import { addWithUndo, type Undo } from "../types/undo.js";
import { BoundFormat, mergeOptions } from "./bound-format.js";
import { isBuiltIn } from "./built-in.js";
import { Negotiation } from "./negotiation.js";

export function hasCodec(type: ContentTypeOrView | undefined): type is ContentType {
  return type !== undefined && "codec" in type;
}

/** The lower-case names of the formats that have a role. A format that replaces one takes its role over. */
export interface FormatRoles {
  readonly fallback: string;
  readonly unlabelledRows: string;
}

/** The formats of a host. A later registration hides an earlier one of the same name until it is undone. */
export class FormatRegistry implements ContentTypes {
  /** What the current formats make of `Accept` and `Content-Type`. */
  negotiation = new Negotiation([]);
  /** The format for callers who name none, and for values that another format cannot carry. It is registered first. */
  fallback!: ContentType;
  readonly options: FormatOptions;
  readonly #registered: ContentTypeOrView[] = [];
  readonly #roles: FormatRoles;
  readonly #track: (undo: Undo) => void;
  readonly #bound = new WeakMap<ContentTypeOrView, WeakMap<ContentType | Dialect, BoundFormat>>();
  readonly #ownOptions = new WeakMap<ContentTypeOrView, FormatOptions | undefined>();
  #byName = new Map<string, ContentTypeOrView>();

  constructor(roles: FormatRoles, limits: Limits, options: FormatOptions, track: (undo: Undo) => void) {
    const { depth, columns, cellBytes, values, filledValues, fieldErrors } = limits;
    this.options = { ...options, limits: { depth, columns, cellBytes, values, filledValues, issues: fieldErrors } };
    this.#roles = roles;
    this.#track = track;
  }

  /** The format for rows whose sender names none, unless it has been removed. */
  get unlabelledRows(): ContentType | undefined {
    return this.get(this.#roles.unlabelledRows);
  }

  register(type: ContentTypeOrView, options?: FormatOptions): void {
    if (!/^[a-z\d][\w-]*$/i.test(type.name))
      throw new TypeError(`"${type.name}" cannot name a format: it must fit a file suffix`);
    if (!/^[\w.+-]+\/[\w.+-]+$/.test(type.mediaType)) {
      throw new TypeError(`The format ${type.name} needs a media type without parameters, not "${type.mediaType}"`);
    }
    const usable = hasCodec(type)
      ? typeof type.codec === "function"
      : typeof type.render === "function" && type.name !== this.#roles.fallback;
    if (!usable)
      throw new TypeError(`The format ${type.name} needs a function codec(schema) that gives { encode, decode }`);
    this.#ownOptions.set(type, options);
    this.#bound.delete(type);
    this.#track(addWithUndo(this.#registered, type, () => this.#index()));
  }

  get(nameOrMediaType: string): ContentType | undefined {
    const type = this.named(nameOrMediaType) ?? this.negotiation.parseContentType(nameOrMediaType).type;
    return hasCodec(type) ? type : undefined;
  }

  remove(name: string): boolean {
    if (name.toLowerCase() === this.#roles.fallback)
      throw new Error("JSON cannot be removed, since all else falls back to it; replace it");
    const known = this.named(name) !== undefined;
    this.#retain((type) => type.name.toLowerCase() !== name.toLowerCase());
    return known;
  }

  clear(): void {
    this.#retain((type) => isBuiltIn(type) || !hasCodec(type));
  }

  list(): readonly ContentTypeOrView[] {
    return [...this.#byName.values()];
  }

  named(name: string): ContentTypeOrView | undefined {
    return this.#byName.get(name.toLowerCase());
  }

  /** The format that a file's extension stands for. */
  forFile(filename: string): ContentType | undefined {
    const extension = filename.slice(filename.lastIndexOf(".") + 1).toLowerCase();
    return this.get(extension) ?? this.codecs().find(({ extensions }) => extensions?.includes(extension));
  }

  /** The formats that can be read, which views cannot. */
  codecs(): readonly ContentType[] {
    return this.list().filter(hasCodec);
  }

  /** Resolves a format's dialect and options for one request. `header` is where the caller named the format. */
  bind(type: ContentType, header: string, ctx: Context): BoundFormat {
    const dialect = type.dialect ? type.dialect(header, ctx) : exactDialectIn(header, type);
    let dialects = this.#bound.get(type);
    if (!dialects) this.#bound.set(type, (dialects = new WeakMap()));
    let bound = dialects.get(dialect ?? type);
    if (!bound) {
      // A download is for people, to whom an empty cell is as good as a null.
      const base = type.download && !dialect ? { nullAsEmpty: true, ...this.options } : this.options;
      const options = mergeOptions(mergeOptions(base, this.#ownOptions.get(type)), dialect?.options);
      bound = new BoundFormat(type, dialect?.contentType ?? contentTypeOf(type), options);
      dialects.set(dialect ?? type, bound);
    }
    return bound;
  }

  #retain(keep: (type: ContentTypeOrView) => boolean): void {
    this.#registered.splice(0, Infinity, ...this.#registered.filter(keep));
    this.#index();
  }

  #index(): void {
    this.#byName = new Map(this.#registered.map((type) => [type.name.toLowerCase(), type]));
    this.fallback = this.#byName.get(this.#roles.fallback) as ContentType;
    this.negotiation = new Negotiation(this.list());
  }
}

/** Browsers guess the encoding of text types unless they are told, and ServiceStack labels its JSON too. */
export function contentTypeOf(type: ContentTypeOrView): string {
  const isText = /^text\/|^application\/json$/.test(type.mediaType) && !isBinary(type);
  return isText ? `${type.mediaType}; charset=utf-8` : type.mediaType;
}

export function isBinary(type: ContentTypeOrView): boolean {
  return hasCodec(type) && type.binary === true;
}

/** The format's dialect for programs, if the header names it. */
function exactDialectIn(header: string, { exact }: ContentType): Dialect | undefined {
  return exact && comparable(header).includes(comparable(exact.contentType)) ? exact : undefined;
}

function comparable(header: string): string {
  return header.toLowerCase().replace(/[\s"]|;\s*charset=[^;,]*/g, "");
}
