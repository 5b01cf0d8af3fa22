import type { MessageInfo } from "@aerogram/contract";
import { planOf } from "@aerogram/text";
import type { ReceivedResponse } from "../http/sender.js";
import { findField } from "./plans.js";

/**
 * The server answers `GetAccessToken` with `{}`, and the token in a cookie. A response that requires the token is given
 * it from there. Browsers hide the cookie and send it by themselves, so there the token is empty.
 */
export function withAccessToken({ name, response }: MessageInfo, received: ReceivedResponse): ReceivedResponse {
  const field = name === "GetAccessToken" && response && findField(planOf(response), "accessToken");
  if (!field || field.plan.optional) return received;
  const token = /\bss-tok=([^;]*)/.exec(received.headers.get("set-cookie") ?? "")?.[1] ?? "";
  const bytes = async () => {
    const body = await received.bytes();
    const isEmpty = /^\s*\{\s*\}\s*$/.test(new TextDecoder().decode(body));
    return isEmpty ? new TextEncoder().encode(JSON.stringify({ [field.name]: token })) : body;
  };
  return { ...received, bytes };
}
