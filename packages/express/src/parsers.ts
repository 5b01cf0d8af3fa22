// What the body parsers that ran before the host have left on a request.
import { readFile } from "node:fs/promises";
import type { UploadedFile } from "@aerogram/server";
import type { Request } from "express";

/** multer's file has a buffer or a path, unless its storage has sent it elsewhere. */
interface MulterFile {
  readonly fieldname?: string;
  readonly originalname?: string;
  readonly mimetype: string;
  readonly buffer?: Uint8Array;
  readonly path?: string;
}

interface ParsedRequest extends Request {
  file?: MulterFile;
  files?: MulterFile[] | Record<string, MulterFile[]>;
  /** The mark that Express 4's parsers leave on a request that they have read. */
  _body?: boolean;
}

/** Express 4's parsers set `req.body` to `{}` on requests that they skip, which other middleware may then consume. */
export function parsedBodyOf(req: ParsedRequest): unknown {
  const body: unknown = req.body;
  const isPlaceholder = !req._body && isEmptyLiteral(body) && !req.is(["json", "+json", "urlencoded"]);
  return isPlaceholder && !req.file && !req.files && req.headers["content-length"] !== "2" ? undefined : body;
}

function isEmptyLiteral(value: unknown): boolean {
  return value instanceof Object && value.constructor === Object && Object.keys(value).length === 0;
}

/** Parsers do not sign their work, so this goes by what was left. */
export function parserNameOf(req: Request): string {
  const body = parsedBodyOf(req);
  if (body === undefined) return "Other middleware";
  if (typeof body === "string") return "express.text()";
  if (body instanceof Uint8Array) return "express.raw()";
  if (req.is("multipart")) return "A multipart parser, such as multer,";
  return req.is("urlencoded") ? "express.urlencoded()" : "express.json()";
}

export function parsedFilesOf({ file, files }: ParsedRequest): Promise<UploadedFile[]> {
  return Promise.all([file ?? [], Object.values(files ?? [])].flat(2).map(loadFile));
}

async function loadFile({ fieldname, originalname, mimetype, buffer, path }: MulterFile): Promise<UploadedFile> {
  if (fieldname === undefined || originalname === undefined) throw new Error("The file is not one of multer's");
  return { field: fieldname, filename: originalname, contentType: mimetype, bytes: buffer ?? (await readFile(path!)) };
}
