// The response of a message that declares `response: z.file()`.
import { planOf, type Schema, withFileReferences } from "@aerogram/text";
import type { CallContext } from "../call/call-context.js";
import { isRaw } from "../call/raw-result.js";

/** Returns the file that a handler returned, or nothing if it returned none and the schema allows that. */
export function fileOfResult(schema: Schema, result: unknown, ctx: CallContext): Response | Blob | undefined {
  if (isRaw(result)) return result;
  const { optional, nullable } = planOf(withFileReferences(schema));
  if (result == null && (optional || nullable)) return undefined;
  throw new TypeError(`The handler of ${ctx.message?.name} must return a File`);
}

/** Its bytes and its type may be a user's. So it is saved and never shown as a page, and if it is, it runs no script. */
export function protectDownload(file: Response | Blob, ctx: CallContext): void {
  const own = "headers" in file ? file.headers : undefined;
  ctx.filename ||= (file as Partial<File>).name || ctx.message?.name;
  if (!own?.has("content-security-policy") && !ctx.responseHeader("content-security-policy"))
    ctx.setHeader("content-security-policy", "sandbox");
}
