import { type Call, message, type ResponseOf } from "@aerogram/contract";
import * as z from "zod/mini";
import type { Credentials } from "../http/credentials.js";
import type { CallOptions } from "../types/options.js";
import type { ResponseHead } from "../types/transport.js";

/** Asks the server for new tokens. Without a refresh token, the server reads it from a cookie. */
export async function exchangeRefreshToken(
  refreshToken: string | undefined,
  keepsCookies: boolean,
  send: (call: Call, options: CallOptions) => Promise<unknown>,
): Promise<Credentials> {
  const token = z.optional(z.string());
  const GetAccessToken = message("GetAccessToken", {
    request: z.object({ refreshToken: token }),
    response: z.optional(z.object({ accessToken: token, refreshToken: token })),
  });
  // ServiceStack sends the new token only as a cookie, which a client that keeps none has to send as a bearer.
  let cookieToken: string | undefined;
  const onResponse = ({ headers }: ResponseHead) => {
    if (!keepsCookies) cookieToken = /\bss-tok=([^;]+)/.exec(headers.get("set-cookie") ?? "")?.[1];
  };
  const tokens = (await send(GetAccessToken({ refreshToken }), { onResponse })) as ResponseOf<typeof GetAccessToken>;
  // With no token in the response, the new one is in a cookie, and the old one must not hide it.
  return { bearerToken: tokens?.accessToken ?? cookieToken, refreshToken: tokens?.refreshToken ?? refreshToken };
}
