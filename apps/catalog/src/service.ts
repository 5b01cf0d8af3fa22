import { autoQuery } from "@aerogram/autoquery";
import { idempotency } from "@aerogram/idempotency";
import { metadata } from "@aerogram/metadata";
import { AppHost } from "@aerogram/server";
import { type AnyTables, openTable } from "@aerogram/sql";
import { xlsx } from "@aerogram/text/xlsx";
import { type Kysely, sql } from "kysely";
import { GetHealth, Product, Products, Sale, Sales } from "./messages.js";
import type { Settings } from "./settings.js";
import { signInPlugin } from "./sign-in.js";

export async function createHost(db: Kysely<AnyTables>, settings: Settings): Promise<AppHost> {
  const products = await openTable(db, {
    name: "products",
    row: Product,
    key: "sku",
    indexes: ["category", "price"],
    seed: settings.SEED_FILE,
  });
  const sales = await openTable(db, { name: "sales", row: Sale, key: "id", generated: true });
  const host = new AppHost({
    plugins: [
      idempotency({ database: db }),
      autoQuery(Products, products),
      autoQuery(Sales, sales),
      await signInPlugin(db, settings),
    ],
  });
  host.contentTypes.register(xlsx);
  host.plugins.add(
    metadata({
      title: "Catalog",
      description: "Products to query, export, patch and import.",
      exportTypes: { Product },
    }),
  );
  host.route("GET /", (ctx) => ctx.redirect(`${ctx.basePath}/metadata`));

  host.handle(GetHealth, async () => {
    try {
      await sql`select 1`.execute(db);
      return { status: "ok" as const };
    } catch (cause) {
      throw GetHealth.error("DatabaseDown", "The database does not answer", { cause });
    }
  });

  return host;
}
