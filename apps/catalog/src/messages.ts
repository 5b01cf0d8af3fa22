import { resource } from "@aerogram/autoquery/messages";
import { message } from "@aerogram/contract";
import * as z from "zod";

export const Product = z.object({
  sku: z.string().regex(/^[A-Za-z0-9][\w-]{0,39}$/, "expected up to 40 letters, digits, - and _"),
  name: z.string().min(1).max(200),
  category: z.string().min(1).max(50),
  price: z.number().nonnegative(),
  stock: z.int().nonnegative().default(0),
  tags: z.array(z.string().max(50)).max(20).default([]),
  discontinuedOn: z.iso.date().optional(),
});

const auth = { roles: ["Editor"] };

export const Products = resource("Product", Product, {
  route: "/products",
  key: "sku",
  query: { description: "Finds products. As CSV or JSON Lines it exports every match." },
  get: { description: "Returns one product." },
  create: { auth, description: "Adds a product. A batch is a bulk import, which lands whole or not at all." },
  patch: { auth, description: "Changes the fields that are sent. Null clears one." },
  delete: { auth, description: "Removes a product." },
});

export const Sale = z.object({ id: z.int(), sku: Product.shape.sku, quantity: z.int().positive() });

/** Two sales may be alike, so only the ledger can keep an import from adding one twice. */
export const Sales = resource("Sale", Sale, {
  route: "/sales",
  key: "id",
  generated: true,
  query: { description: "Finds sales." },
  get: { description: "Returns one sale." },
  create: { auth, description: "Records a sale, and gives it an id." },
});

export const GetHealth = message("GetHealth", {
  route: "GET /health",
  description: "Tells whether the database answers.",
  response: z.object({ status: z.literal("ok") }),
  errors: { DatabaseDown: 503 },
});
