import { ServiceError } from "@aerogram/contract";
import { createRequestSession } from "../core/sign-in.js";
import type { AuthCore, InstalledProvider } from "../core/types.js";
import { askProviderForUser, foldUserName, userReloader } from "./external.js";
import { type BuiltInProvider, type CustomProvider, installerOf } from "./types.js";

export function installProvider(provider: BuiltInProvider | CustomProvider, core: AuthCore): InstalledProvider {
  if (typeof provider === "function") throw new TypeError("A provider is an object: call the function that makes it");
  if (!/^(?!log(in|out)$)[a-z][a-z\d-]*$/.test(provider.name ?? "")) {
    const rule = "lower-case letters, digits and -, other than login and logout";
    throw new TypeError(`"${provider.name}" cannot name a provider: use ${rule}`);
  }
  return installerOf(provider)?.(core) ?? installCustomProvider(provider, core);
}

function installCustomProvider(custom: CustomProvider, core: AuthCore): InstalledProvider {
  const { name: provider } = custom;
  if (!custom.signIn && !custom.identify) throw new TypeError(`The provider ${provider} needs signIn or identify`);

  const verify: InstalledProvider["verify"] = async (request, ctx) => {
    const account = request.userName ? `${provider}:${foldUserName(request.userName)}` : undefined;
    const user = await core.throttle.attempt(ctx, account, () =>
      askProviderForUser(provider, () => custom.signIn?.(request, ctx)),
    );
    if (!user) throw new ServiceError(401, "Invalid Credentials");
    return { user, provider };
  };
  const identify: InstalledProvider["identify"] = async (ctx) => {
    const user = await askProviderForUser(provider, () => custom.identify?.(ctx));
    if (!user) return undefined;
    // The provider may have read a cookie or a certificate, which browsers also send with forged requests.
    core.origins.checkIfWrite(ctx);
    return createRequestSession(core, { user, provider }, ctx);
  };

  return {
    verify: custom.signIn ? verify : undefined,
    identify: custom.identify ? identify : undefined,
    reload: userReloader(provider, custom.load?.bind(custom)),
  };
}
