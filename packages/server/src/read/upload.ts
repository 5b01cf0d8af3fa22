// Receives the body of a request whose schema has files. The limits hold while the bytes arrive.
import { parse as parseDisposition } from "content-disposition";
import { alreadyParsedError } from "../call/errors.js";
import type { Exchange } from "../call/exchange.js";
import { SpooledFile } from "../call/spool.js";
import { type FilePlace, filePlaceOf } from "../registry/file-fields.js";
import type { HostOperation } from "../registry/operation.js";
import type { UploadedFile } from "../types/context.js";
import { fileNameOf, unescapeFileName } from "./file-name.js";
import { MULTIPART } from "./format.js";
import { validationError } from "./invalid.js";
import { type FileHead, parseMultipart, type PartVisitor } from "./multipart.js";
import { fieldsOfParsed, filesOfParsed, partNameOf } from "./parsed-form.js";

/** The parts of a form, in their order. A file that the schema has no place for is kept as bytes. */
export type UploadPart = readonly [name: string, value: string | File | UploadedFile];

/** A file that is still being received. Without a `place` in the request, it stays in memory. */
interface IncomingFile {
  readonly head: FileHead;
  readonly place: FilePlace | undefined;
  readonly spooled: SpooledFile;
}

/** A body up to this size is read to its end, so that the answer names every field that is wrong. */
const SMALL_UPLOAD_BYTES = 256 * 1024;
/** What ServiceStack's clients call a file that their caller has given no name. */
const UNNAMED = /^(file|upload\d+)$/;

/** Ends the name of a file's part that the form's JSON refers to. */
export const JSON_FILE_SUFFIX = /#\d+$/;

const received = new WeakMap<Exchange, Promise<UploadPart[]>>();

/** Whether the body is a form with files for the request, or is itself the file that `body` names. */
export function isUpload({ hasFiles, bodyField }: HostOperation, exchange: Exchange): boolean {
  if (!hasFiles || exchange.route.batch) return false;
  if (exchange.contentType.mediaType === MULTIPART) return exchange.request.bodyState !== "none";
  // An empty file has no bytes, but has a name.
  return !!bodyField && (exchange.request.bodyState !== "none" || !!exchange.header("content-disposition"));
}

/** The body is read once, and every call returns the same parts. */
export function receiveUpload(operation: HostOperation, exchange: Exchange): Promise<UploadPart[]> {
  if (!received.has(exchange)) received.set(exchange, new UploadReceiver(operation, exchange).receive());
  return received.get(exchange)!;
}

class UploadReceiver implements PartVisitor {
  readonly #parts: [name: string, value: string | IncomingFile][] = [];
  /** The files that have grown since the last `settle`. */
  readonly #grown = new Set<IncomingFile>();
  readonly #listLengths = new Map<string, number>();
  #bodyBytes = 0;
  #fileBytes = 0;
  #countedBytes = SMALL_UPLOAD_BYTES;

  constructor(
    private readonly operation: HostOperation,
    private readonly exchange: Exchange,
  ) {}

  async receive(): Promise<UploadPart[]> {
    const { body, contentType, host } = this.exchange;
    const header = this.exchange.header("content-type") ?? "";
    if (contentType.mediaType !== MULTIPART) await this.#takeWholeBody();
    else if (body.parsedData) await this.#takeParsed(body.parsedData);
    else await parseMultipart(await this.#chunks(), header, host.limits.formFields, this);
    const parts: UploadPart[] = [];
    for (const [name, value] of this.#parts)
      parts.push(...(typeof value === "string" ? [[name, value] as const] : await this.#finish(name, value)));
    return parts;
  }

  field(name: string, text: string): void {
    this.#parts.push([name, text]);
  }

  file(given: FileHead): (chunk: Uint8Array) => void {
    const name = this.#fieldNameOf(given.field);
    const head = { ...given, filename: fileNameOf(unescapeFileName(given.filename)) };
    const incoming = { head, place: this.#placeOf(name), spooled: new SpooledFile() };
    this.#parts.push([name, incoming]);
    if (!incoming.place) return (chunk) => void incoming.spooled.pending.push(chunk);
    return (chunk) => {
      this.exchange.spool.append(incoming.spooled, chunk);
      this.#fileBytes += chunk.length;
      this.#grown.add(incoming);
    };
  }

  async settle(chunkBytes: number): Promise<void> {
    const { exchange } = this;
    if (!(Number(exchange.header("content-length")) <= SMALL_UPLOAD_BYTES) || exchange.header("content-encoding")) {
      for (const incoming of this.#grown) checkSize(incoming);
    }
    this.#grown.clear();
    // All that is no file of the request is held in memory.
    const otherBytes = (this.#bodyBytes += chunkBytes) - this.#fileBytes;
    if (otherBytes > this.#countedBytes) {
      exchange.body.hold(otherBytes - this.#countedBytes, otherBytes);
      this.#countedBytes = otherBytes;
    }
    await exchange.spool.settle();
  }

  async #chunks(): Promise<AsyncIterable<Uint8Array> | Uint8Array[]> {
    const { body } = this.exchange;
    return body.unread ? body.stream("uploadBytes") : [await body.bytes()];
  }

  async #takeWholeBody(): Promise<void> {
    const { contentType, request } = this.exchange;
    if (this.exchange.body.isDecoded || this.exchange.body.parsedData)
      throw alreadyParsedError(request, "has changed its bytes");
    const field = this.operation.bodyField!.name;
    const filename = parseDisposition(this.exchange.header("content-disposition") ?? "").parameters.filename || field;
    const append = this.file({ field, filename, contentType: contentType.mediaType || "application/octet-stream" });
    for await (const chunk of await this.#chunks()) {
      append(chunk);
      await this.settle(chunk.length);
    }
  }

  /** Takes what other middleware, such as multer, has made of the form. */
  async #takeParsed(data: object): Promise<void> {
    const { request, host } = this.exchange;
    const files = await filesOfParsed(request);
    const fields = fieldsOfParsed(data, host.limits.depth);
    if (!Array.isArray(files)) throw files;
    if (!fields) throw alreadyParsedError(request, "has changed its fields");
    for (const [name, text] of fields) this.field(partNameOf(name), text);
    for (const { bytes, ...head } of files) this.file(head)(bytes);
  }

  /** A file without a name of its own goes to the request's file field, if there is just one. */
  #fieldNameOf(given: string): string {
    const { operation } = this;
    return UNNAMED.test(given) && !operation.takesParam(given) ? (operation.onlyFileField?.name ?? given) : given;
  }

  #placeOf(name: string): FilePlace | undefined {
    const place = filePlaceOf(this.operation.plan, name.replace(JSON_FILE_SUFFIX, ""));
    if (!place?.isList) return place;
    const index = this.#listLengths.get(name) ?? 0;
    this.#listLengths.set(name, index + 1);
    return { ...place, path: [...place.path, index] };
  }

  async #finish(name: string, { head, place, spooled }: IncomingFile): Promise<UploadPart[]> {
    // A browser sends a file input that was left empty as a part with neither name nor content.
    if (!head.filename && !spooled.size && !spooled.pending.length) return place?.isList ? [[name, ""]] : [];
    if (!place) return [[name, { ...head, bytes: Buffer.concat(spooled.pending) }]];
    return [[name, await this.exchange.spool.toFile(spooled, head.filename, head.contentType)]];
  }
}

function checkSize({ head, place, spooled: { size } }: IncomingFile): void {
  if (!place || size <= (place.rules.maxBytes ?? Infinity)) return;
  const soFar = Object.defineProperty(new File([], head.filename, { type: head.contentType }), "size", { value: size });
  throw validationError([{ ...place.rules.tooLarge(soFar), path: place.path }]);
}
