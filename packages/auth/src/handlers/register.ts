import { ServiceError } from "@aerogram/contract";
import type { AppHost } from "@aerogram/server";
import { createAccount } from "../accounts/users.js";
import { redirectOrRespond, returnUrlOf } from "../browser/redirects.js";
import { invalidField, requireField } from "../common/errors.js";
import { toUser } from "../common/user.js";
import { findSession } from "../core/caller.js";
import { signIn } from "../core/sign-in.js";
import type { AuthCore } from "../core/types.js";
import { Register } from "../messages.js";
import { protectSecrets } from "./protect-secrets.js";

export function serveRegister(host: AppHost, core: AuthCore): void {
  const [provider] = [...core.providers].find(([, { passwords }]) => passwords?.usesRepository) ?? [];
  if (!provider) throw new TypeError("register needs credentials() without `verify`, or new users could not sign in");

  protectSecrets(host, Register);
  host.handle(Register, async (request, ctx) => {
    core.origins.check(ctx);
    const returnUrl = returnUrlOf(ctx, request.returnUrl);
    if (await findSession(ctx)) throw new ServiceError(405, "Sign out before you register another account");
    const password = requireField("password", request.password);
    if ((request.confirmPassword ?? password) !== password) {
      throw invalidField("confirmPassword", "PasswordsShouldMatch", "The passwords should match");
    }
    await core.throttle.countRegistration(ctx);

    // Field by field, so that nothing that is ever added to the request can become a role.
    const account = await createAccount(core.accounts, {
      userName: request.userName || undefined,
      email: request.email || undefined,
      displayName: request.displayName,
      firstName: request.firstName,
      lastName: request.lastName,
      password,
    });
    const { id, userName, stamp } = account;
    if (!request.autoLogin) return redirectOrRespond(ctx, { userId: id, userName }, returnUrl);
    return redirectOrRespond(ctx, await signIn(core, { user: toUser(account), provider, stamp }, ctx), returnUrl);
  });
}
