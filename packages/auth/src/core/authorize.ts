import { type AuthRequirement, ServiceError } from "@aerogram/contract";
import type { Context } from "@aerogram/server";
import { requireSession } from "./caller.js";

/** Refuses a caller who lacks any of a message's roles and permissions. As in ServiceStack, `Admin` lacks none. */
export async function authorize({ roles, permissions }: AuthRequirement, ctx: Context): Promise<void> {
  // A shared cache knows nothing of cookies. An in-process call has no format, and no response of its own.
  if (ctx.format && !ctx.responseHeader("cache-control")) ctx.setHeader("cache-control", "private");
  const { user } = await requireSession(ctx);
  if (user.roles.includes("Admin")) return;
  const role = roles.find((name) => !user.roles.includes(name));
  if (role !== undefined) throw new ServiceError(403, `${role} Role Required`);
  const permission = permissions.find((name) => !user.permissions.includes(name));
  if (permission !== undefined) throw new ServiceError(403, `${permission} Permission Required`);
}
