import { ServiceError } from "@aerogram/contract";
import { Busboy } from "@fastify/busboy";
import { malformedRequest } from "../call/errors.js";
import { type ParamPairs, parseParams } from "../call/params.js";
import type { UploadedFile } from "../types/context.js";
import { decodeWords, fileNameOf } from "./file-name.js";

export interface Form {
  readonly fields: ParamPairs;
  readonly files: UploadedFile[];
}

const AMPERSAND = 0x26;

export function readUrlEncoded(bytes: Uint8Array, maxFields: number): Form {
  // Counted first, since each field costs far more memory than its text.
  for (let count = 1, at = bytes.indexOf(AMPERSAND); at >= 0; at = bytes.indexOf(AMPERSAND, at + 1)) {
    if (++count > maxFields) throw tooManyFields(maxFields);
  }
  let text: string;
  try {
    text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw malformedRequest("The form is not UTF-8");
  }
  return { fields: [...parseParams(text, "form")], files: [] };
}

export function readMultipart(bytes: Uint8Array, contentType: string, maxFields: number): Promise<Form> {
  return new Promise((resolve, reject) => {
    const form: Form = { fields: [], files: [] };
    const malformed = (error: unknown) =>
      reject(malformedRequest(`The multipart form is malformed: ${(error as Error).message}`));
    try {
      // The body as a whole is within the limit already.
      const limits = { parts: maxFields, fieldSize: Infinity, fieldNameSize: Infinity };
      // The slash that would end a folder's name may be part of an encoded word.
      new Busboy({ headers: { "content-type": contentType }, limits, preservePath: true })
        .on("field", (name, text) => form.fields.push([decodeWords(name ?? ""), text]))
        .on("file", (field, stream, filename, _encoding, contentType) => {
          const chunks: Uint8Array[] = [];
          stream.on("data", (chunk: Uint8Array) => chunks.push(chunk)).on("error", malformed);
          stream.on("end", () => {
            // A browser sends a file input that was left empty as a part with neither name nor content.
            if (filename || chunks.length)
              form.files.push({
                field: decodeWords(field ?? ""),
                filename: fileNameOf(filename ?? ""),
                contentType,
                bytes: Buffer.concat(chunks),
              });
          });
        })
        .on("partsLimit", () => reject(tooManyFields(maxFields)))
        .on("error", malformed)
        .on("finish", () => resolve(form))
        .end(bytes);
    } catch (error) {
      malformed(error);
    }
  });
}

function tooManyFields(limit: number): ServiceError {
  return new ServiceError(413, `The form has more than the ${limit} fields that limits.formFields allows`, {
    errorCode: "TooManyFields",
  });
}
