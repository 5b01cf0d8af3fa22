import Negotiator from "negotiator";
import type { ContentType, ContentTypeOrView } from "../types/content-type.js";

/** A `Content-Type`, taken apart. */
export interface ParsedContentType {
  /** In lower case, without parameters. */
  readonly mediaType: string;
  /** The format that reads it. */
  readonly type: ContentType | undefined;
  /** Absent for UTF-8. */
  readonly charset: string | undefined;
}

const HEADERS_KEPT = 256;

/** Reads `Accept` and `Content-Type` for one set of formats. Callers repeat few values, so the answers are kept. */
export class Negotiation {
  readonly #byMediaType = new Map<string, ContentTypeOrView>();
  readonly #parsedTypes = new Map<string, ParsedContentType>();
  readonly #choices = new Map<ContentType | undefined, Map<string, ContentTypeOrView | null>>();

  constructor(types: readonly ContentTypeOrView[]) {
    for (const type of types) {
      for (const mediaType of [type.mediaType, ...(type.aliases ?? [])])
        this.#byMediaType.set(mediaType.toLowerCase(), type);
    }
  }

  parseContentType(contentType: string): ParsedContentType {
    return this.#parsedTypes.get(contentType) ?? remember(this.#parsedTypes, contentType, this.#parse(contentType));
  }

  /**
   * The format that the caller likes best. Among equals it is that of the request's body, and then the earliest. If the
   * caller asks for none, it is the first that they do not refuse.
   */
  accepted(accept: string, bodyType: ContentType | undefined): ContentTypeOrView | undefined {
    let choices = this.#choices.get(bodyType);
    if (!choices) this.#choices.set(bodyType, (choices = new Map()));
    const known = choices.get(accept);
    return (
      (known === undefined ? remember(choices, accept, this.#choose(accept, bodyType) ?? null) : known) ?? undefined
    );
  }

  #parse(contentType: string): ParsedContentType {
    const mediaType = contentType.split(";", 1)[0]!.trim().toLowerCase();
    // application/merge-patch+json is JSON. Images and documents that happen to be XML are not messages.
    const structured = /^application\/[^+]+\+json$/.test(mediaType) ? "application/json" : "";
    const type = this.#byMediaType.get(mediaType) ?? this.#byMediaType.get(structured);
    const charset = /;\s*charset="?([\w-]+)/i.exec(contentType)?.[1]?.toLowerCase();
    return {
      mediaType,
      type: type && "codec" in type ? type : undefined,
      charset: /^utf-?8$/.test(charset ?? "") ? undefined : charset,
    };
  }

  #choose(accept: string, bodyType: ContentType | undefined): ContentTypeOrView | undefined {
    // Parameters such as `profile` pick a dialect later on, and must not rule the format out.
    const ranges = accept.replace(/;(?!\s*q\s*=)[^;,]*/gi, "");
    // A format is sent under its main type, so refusing that refuses its aliases too.
    const tolerated = `*/*,${ranges.replace(/\*\/\*[^,]*/g, "")}`;
    const available = [...(bodyType ? [bodyType.mediaType.toLowerCase()] : []), ...this.#byMediaType.keys()].filter(
      (mediaType) => bestMediaType(tolerated, [this.#byMediaType.get(mediaType)!.mediaType]),
    );
    // A browser ranks XML just below HTML for historical reasons, and shows JSON better.
    const isBrowser = /^text\/html,.*\*\/\*/.test(accept) && !this.#byMediaType.has("text/html");
    const asked = isBrowser ? undefined : bestMediaType(ranges, available);
    return this.#byMediaType.get(asked ?? [...this.#byMediaType.keys()].find((each) => available.includes(each)) ?? "");
  }
}

/** An `Accept` header without the ranges that it refuses by `q=0`. */
export function wantedRanges(accept: string): string {
  const ranges = accept.match(/(?:"[^"]*"|[^,])+/g) ?? [];
  return ranges.filter((range) => !/;\s*q\s*=\s*0(?:\.0*)?\s*(?:;|$)/i.test(range)).join();
}

function bestMediaType(accept: string, available: string[]): string | undefined {
  return new Negotiator({ headers: { accept } }).mediaType(available);
}

function remember<Value>(cache: Map<string, Value>, key: string, value: Value): Value {
  if (cache.size >= HEADERS_KEPT) cache.clear();
  cache.set(key, value);
  return value;
}
