// A request with files, as the multipart form that ServiceStack's own clients send.
import type { Call, MessageInfo } from "@aerogram/contract";
import type { Schema } from "@aerogram/text";
import * as z from "zod/mini";
import { encodeMultipart, type FormPart } from "../wire/files.js";
import { hasPlan } from "../wire/format.js";
import type { QueryParams } from "../wire/target.js";
import type { ApiBody } from "./formats.js";
import { refusal } from "./refusal.js";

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
    const fileFields = fields.filter(([, schema]) => !hasPlan(schema));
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
export function splitFiles({ message, request }: Call): { files: FormPart[]; rest: Call } {
  const { fileFields, rest } = uploadSchemaOf(message)!;
  const files = fileFields.flatMap(([key, schema]) => {
    const { data, error } = z.safeParse(schema, (request as Record<string, unknown>)[key]);
    if (error) throw refusal(key, error.issues[0]!.message);
    return [data ?? []].flat().map((file): FormPart => {
      if (!(file instanceof Blob)) throw refusal(key, "expected a file, or a type that can be written as text");
      return [key, file];
    });
  });
  return { files, rest: { message: rest, request } };
}

export function encodeUpload(params: QueryParams, files: readonly FormPart[]): ApiBody {
  const empty = params.find(([, text]) => !text);
  if (empty) throw refusal(empty[0], "ServiceStack takes empty text beside a file for null");
  const bytes = encodeMultipart([...params, ...files]);
  return { contentType: bytes.type, bytes };
}
