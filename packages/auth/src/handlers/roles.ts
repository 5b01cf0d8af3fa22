import type { RequestOf } from "@aerogram/contract";
import type { AppHost } from "@aerogram/server";
import { accountChangesFor } from "../accounts/users.js";
import type { AuthCore } from "../core/types.js";
import { AssignRoles, UnAssignRoles } from "../messages.js";

type Combine = (held: readonly string[], named: readonly string[]) => string[];

const add: Combine = (held, named) => [...new Set([...held, ...named])];
const remove: Combine = (held, named) => held.filter((name) => !named.includes(name));

export function serveRoles(host: AppHost, { accounts }: AuthCore): void {
  async function change({ userName, roles = [], permissions = [] }: RequestOf<typeof AssignRoles>, combine: Combine) {
    const found = await accounts.findByName(userName);
    if (!found) throw AssignRoles.error("NotFound", `There is no user named ${userName}`);
    const changed = await accounts.change(found.id, (account) =>
      accountChangesFor(account, {
        roles: combine(account.roles, roles),
        permissions: combine(account.permissions, permissions),
      }),
    );
    return { allRoles: [...changed.roles], allPermissions: [...changed.permissions] };
  }

  host.handle(AssignRoles, (request) => change(request, add));
  host.handle(UnAssignRoles, (request) => change(request, remove));
}
