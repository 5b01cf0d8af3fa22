// The parameters with which an OAuth provider sends the browser back.
import { ServiceError } from "@aerogram/contract";
import type { Context } from "@aerogram/server";
import type { ServerMetadata } from "openid-client";

const PARAMETERS = ["code", "state", "error", "iss"];

export function isCallback(parameters: URLSearchParams): boolean {
  return ["code", "state", "error"].some((name) => parameters.has(name));
}

/** The callback in a posted form, if there is one. The rest of the form, which may hold tokens, is left behind. */
export async function postedCallback(ctx: Context): Promise<URLSearchParams | undefined> {
  if (!/^application\/x-www-form-urlencoded\b/i.test(ctx.header("content-type") ?? "")) return undefined;
  const form = await formOf(ctx);
  return isCallback(form) ? new URLSearchParams([...form].filter(([name]) => PARAMETERS.includes(name))) : undefined;
}

async function formOf(ctx: Context): Promise<URLSearchParams> {
  try {
    return new URLSearchParams(new TextDecoder().decode(await ctx.bytes()));
  } catch (error) {
    // `express.urlencoded()` keeps no bytes, but leaves the fields on the request.
    const { body } = ctx.native as { body?: object };
    if (!body || !(error instanceof ServiceError && error.errorCode === "BodyAlreadyParsed")) throw error;
    return new URLSearchParams(
      Object.entries(body).flatMap(([name, texts]) =>
        [texts].flat().flatMap((text): [string, string][] => (typeof text === "string" ? [[name, text]] : [])),
      ),
    );
  }
}

/** Returns the authorization code. With `server`, the callback must name no other issuer (RFC 9207). */
export function codeIn(callback: URLSearchParams, server: ServerMetadata | undefined): string {
  const repeated = PARAMETERS.find((name) => callback.getAll(name).length > 1);
  if (repeated) throw new Error(`the callback has "${repeated}" twice`);
  const { code, error, iss } = Object.fromEntries(callback);
  if (server && iss !== server.issuer && (iss || server.authorization_response_iss_parameter_supported)) {
    throw new Error("the callback does not name the provider as its issuer");
  }
  if (error || !code) throw new Error(`the callback has ${error ? `the error ${error}` : "no code"}`);
  return code;
}
