import { ServiceError } from "@aerogram/contract";
import type { AppHost } from "@aerogram/server";
import { createAccount } from "../accounts/users.js";
import { conclude, returnUrlOf } from "../browser/pages.js";
import { invalidField, required } from "../common/errors.js";
import { toUser } from "../common/user.js";
import { findSession } from "../core/caller.js";
import { signIn } from "../core/sign-in.js";
import type { Core } from "../core/types.js";
import { Register } from "../messages.js";
import { handleSecrets } from "./protect-secrets.js";

export function serveRegister(host: AppHost, core: Core): void {
  const [provider] = [...core.mechanisms].find(([, { passwords }]) => passwords?.usesRepository) ?? [];
  if (!provider) throw new TypeError("register needs credentials() without `verify`, or new users could not sign in");

  handleSecrets(host, Register);
  host.handle(Register, async (request, ctx) => {
    core.origins.check(ctx);
    const returnUrl = returnUrlOf(ctx, request.returnUrl);
    if (await findSession(ctx)) throw new ServiceError(405, "Sign out before you register another account");
    const password = required("password", request.password);
    if ((request.confirmPassword ?? password) !== password) {
      throw invalidField("confirmPassword", "PasswordsShouldMatch", "The passwords should match");
    }
    await core.throttle.countRegistration(ctx);

    // Member by member, so that nothing that is ever added to the request can become a role.
    const account = await createAccount(core.accounts, {
      userName: request.userName || undefined,
      email: request.email || undefined,
      displayName: request.displayName,
      firstName: request.firstName,
      lastName: request.lastName,
      password,
    });
    const { id, userName, stamp } = account;
    if (!request.autoLogin) return conclude(ctx, { userId: id, userName }, returnUrl);
    return conclude(ctx, await signIn(core, { user: toUser(account), provider, stamp }, ctx), returnUrl);
  });
}
