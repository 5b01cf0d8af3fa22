import { ServiceError } from "@aerogram/contract";
import { admit } from "../core/sign-in.js";
import type { Core, Mechanism } from "../core/types.js";
import { askFor, looseName, reloadWith } from "./external.js";
import { type BuiltInProvider, type CustomProvider, installerOf } from "./types.js";

export function install(provider: BuiltInProvider | CustomProvider, core: Core): Mechanism {
  if (typeof provider === "function") throw new TypeError("A provider is an object: call the function that makes it");
  if (!/^(?!log(in|out)$)[a-z][a-z\d-]*$/.test(provider.name ?? "")) {
    const rule = "lower-case letters, digits and -, other than login and logout";
    throw new TypeError(`"${provider.name}" cannot name a provider: use ${rule}`);
  }
  return installerOf(provider)?.(core) ?? adapt(provider, core);
}

function adapt(custom: CustomProvider, core: Core): Mechanism {
  const { name: provider } = custom;
  if (!custom.signIn && !custom.identify) throw new TypeError(`The provider ${provider} needs signIn or identify`);

  const verify: Mechanism["verify"] = async (request, ctx) => {
    const account = request.userName ? `${provider}:${looseName(request.userName)}` : undefined;
    const user = await core.throttle.attempt(ctx, account, () => askFor(provider, () => custom.signIn?.(request, ctx)));
    if (!user) throw new ServiceError(401, "Invalid Credentials");
    return { user, provider };
  };
  const identify: Mechanism["identify"] = async (ctx) => {
    const user = await askFor(provider, () => custom.identify?.(ctx));
    if (!user) return undefined;
    // A cookie or a certificate is sent by the browser unasked, and we cannot know that it was neither.
    core.origins.checkIfWrite(ctx);
    return admit(core, { user, provider }, ctx);
  };

  return {
    verify: custom.signIn ? verify : undefined,
    identify: custom.identify ? identify : undefined,
    reload: reloadWith(provider, custom.load?.bind(custom)),
  };
}
