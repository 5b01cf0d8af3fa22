// A request with files, as the multipart form that ServiceStack's own clients send.
import type { Call, MessageInfo } from "@aerogram/contract";
import { planOf, type Schema } from "@aerogram/text";
import * as z from "zod/mini";
import { tryEncode } from "../wire/request.js";
import type { QueryParams } from "../wire/target.js";
import type { ApiBody } from "./formats.js";
import { refusal } from "./refusal.js";

type NamedFile = readonly [field: string, file: Blob];

/** A request's schema, taken apart. */
interface UploadSchema {
  readonly fileFields: readonly (readonly [key: string, schema: Schema])[];
  /** The message with a request of the other fields. */
  readonly rest: MessageInfo;
}

const uploads = new WeakMap<MessageInfo, UploadSchema | undefined>();

/** Files are the fields that text cannot carry. */
function uploadSchemaOf(message: MessageInfo): UploadSchema | undefined {
  if (!uploads.has(message)) {
    const fields = Object.entries((message.request as { shape?: Record<string, Schema> }).shape ?? {});
    const fileFields = fields.filter(([, schema]) => !tryEncode(() => planOf(schema)));
    const others = fields.filter((field) => !fileFields.includes(field));
    const rest = () => ({ ...message, name: message.name, request: z.object(Object.fromEntries(others)) });
    uploads.set(message, fileFields.length ? { fileFields, rest: rest() } : undefined);
  }
  return uploads.get(message);
}

export function takesFiles(message: MessageInfo): boolean {
  return uploadSchemaOf(message) !== undefined;
}

/** Checks the files of a call, as the server knows nothing of their schemas, and returns them apart from the rest. */
export function splitFiles({ message, request }: Call): { files: NamedFile[]; rest: Call } {
  const { fileFields, rest } = uploadSchemaOf(message)!;
  const files = fileFields.flatMap(([key, schema]) => {
    const { data, error } = z.safeParse(schema, (request as Record<string, unknown>)[key]);
    if (error) throw refusal(key, error.issues[0]!.message);
    return [data ?? []].flat().map((file): NamedFile => {
      if (!(file instanceof Blob)) throw refusal(key, "expected a file, or a type that can be written as text");
      return [key, file];
    });
  });
  return { files, rest: { message: rest, request } };
}

/** Written by hand, since `FormData` changes line breaks in text and quote marks in a file's name. */
export async function encodeMultipart(params: QueryParams, files: readonly NamedFile[]): Promise<ApiBody> {
  const boundary = `aerogram-${crypto.getRandomValues(new Uint32Array(4)).join("")}`;
  const part = (disposition: string, type: string, content: string | Blob) => [
    `--${boundary}\r\nContent-Disposition: form-data; ${disposition}\r\nContent-Type: ${type}\r\n\r\n`,
    content,
    "\r\n",
  ];
  const parts = [
    ...params.flatMap(([name, text]) => {
      if (!text) throw refusal(name, "ServiceStack takes empty text beside a file for null");
      return part(`name=${quoted(name)}`, "text/plain; charset=utf-8", text);
    }),
    ...files.flatMap(([field, file]) => {
      const filename = (file as Partial<File>).name || "blob";
      return part(`name=${quoted(field)}; filename=${quoted(filename)}`, file.type || "application/octet-stream", file);
    }),
  ];
  const bytes = new Uint8Array(await new Blob([...parts, `--${boundary}--\r\n`]).arrayBuffer());
  return { contentType: `multipart/form-data; boundary=${boundary}`, bytes };
}

/** A name that quotes cannot hold, or that would pass for a MIME encoded word, becomes one. */
function quoted(name: string): string {
  if (!/["\\\p{Cc}]|=\?/u.test(name)) return `"${name}"`;
  return `"=?utf-8?B?${btoa(String.fromCharCode(...new TextEncoder().encode(name)))}?="`;
}
