import { AsyncLocalStorage } from "node:async_hooks";
import { auth, jwt, withSession } from "@aerogram/auth";
import { autoQuery } from "@aerogram/autoquery";
import { metadata } from "@aerogram/metadata";
import { AppHost } from "@aerogram/server";
import { xlsx } from "@aerogram/text/xlsx";
import { Copy, Import, List, Me, Rows, Save, Tick } from "./messages.mjs";

/** The host that checks.mjs calls. Each runtime brings what it has of passwords and storage. */
export function createHost({ passwords, rows, database, plugins = [] }) {
  const security = auth({ providers: [passwords, jwt({ secret: "x".repeat(32) })], database });
  const host = new AppHost({ plugins: [metadata(), security, ...plugins, autoQuery(Rows, rows)] });
  host.contentTypes.register(xlsx);

  const names = new AsyncLocalStorage();
  async function* itemsOf({ count }) {
    for (let id = 0; id < count; id++) yield { id, name: names.getStore() };
  }
  const named = host.with((_, next) => names.run("Zoë", next));
  named.handle(List, itemsOf).handle(Tick, itemsOf);

  host.handle(Save, async (item) => item).handle(Copy, ({ file }) => file);
  host.handle(Import, async (all) => {
    let count = 0;
    for await (const _ of all) count++;
    return count;
  });
  host.with(withSession()).handle(Me, (_, { session }) => session.user.userName);
  return { host, security };
}
