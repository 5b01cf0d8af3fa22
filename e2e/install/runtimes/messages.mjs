import { resource } from "@aerogram/autoquery/messages";
import { eventsOf, message, streamOf } from "@aerogram/contract";
import * as z from "zod";

export const Item = z.object({ id: z.int().min(0), name: z.string(), at: z.date().optional() });
const Count = z.object({ count: z.int() });

export const Save = message("Save", { route: "POST /items/{id}", request: Item, response: Item });
export const List = message("List", { route: "GET /items", request: Count, response: z.array(Item) });
export const Import = message("Import", { request: streamOf(Item), response: z.int() });
export const Copy = message("Copy", { request: z.object({ file: z.file() }), response: z.file() });
export const Tick = message("Tick", { route: "GET /ticks", request: Count, response: eventsOf(Item) });
export const Watch = message("Watch", { route: "GET /watch", response: eventsOf(Item) });
export const Publish = message("Publish", { request: Item });
export const Me = message("Me", { route: "GET /me", auth: true, response: z.string() });
export const Rows = resource("Row", Item, { route: "/rows", key: "id", create: true });
