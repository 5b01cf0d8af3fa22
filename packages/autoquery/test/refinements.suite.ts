import { describe, expect, test } from "vitest";
import * as z from "zod";
import { resource } from "../src/index.js";
import { serve } from "./hosting.js";

const ALL = { route: "/stays", key: "id", create: true, update: true, patch: true, save: true };
const day = z.codec(z.iso.date(), z.date(), {
  decode: (text) => new Date(text),
  encode: (date) => date.toJSON().slice(0, 10),
});
const faultOf = ({ status, responseStatus }) => [
  status,
  responseStatus?.errors[0].errorCode,
  responseStatus?.errors[0].fieldName,
];

export function refinementsSuite(store) {
  describe("the schema of a row", () => {
    test("has its asynchronous rule on the whole checked by every write", async () => {
      const Stay = z
        .object({ id: z.int(), from: day, to: day })
        .refine(async ({ from, to }) => from.getTime() < to.getTime(), { path: ["to"] });
      const Stays = resource("Stay", Stay, ALL);
      const { json } = serve(Stays, await store(Stays, []));
      for (const [path, method] of [
        ["/stays", "POST"],
        ["/stays/1", "PUT"],
        ["/stays/1", "PATCH"],
        ["/stays/save", "POST"],
      ]) {
        const write = (to) => json(path, method, { id: 1, from: "2025-03-04", to });
        expect(faultOf(await write("2025-03-01"))).toEqual([400, "Predicate", "to"]);
        expect(await write("2025-03-05")).toMatchObject({ status: 200, to: "2025-03-05" });
      }
    });

    test("runs a field's refinement once, outside the transaction, so that it can query the same rows", async () => {
      let runs = 0;
      const isFree = async (room) => ++runs && !(await api.json(`/stays?room=${room}`)).results.length;
      const Stay = z.object({ id: z.int(), room: z.string(), guest: z.string(), by: z.string() });
      const Stays = resource("Stay", Stay.extend({ room: z.string().refine(isFree) }), { ...ALL, readOnly: ["by"] });
      const api = serve(Stays, await store({ ...Stays, row: Stay }, []), { fill: () => ({ by: "desk" }) });
      expect((await api.json("/stays", "POST", { id: 1, room: "a", guest: "Ann" })).status).toBe(200);
      expect((await api.json("/stays/1", "PATCH", { guest: "Bob" })).status).toBe(200);
      expect(faultOf(await api.json("/stays", "POST", { id: 2, room: "a", guest: "Cy" }))).toEqual([
        400,
        "Predicate",
        "room",
      ]);
      expect(runs).toBe(2);
    });

    test("holds for what the server fills in, and for what a patch leaves", async () => {
      const Stay = z.object({ id: z.int(), nights: z.int().min(1), by: z.string().min(2) });
      const Stays = resource("Stay", Stay, { ...ALL, readOnly: ["by"] });
      const { json } = serve(Stays, await store(Stays, [{ id: 1, nights: 0, by: "old" }]), {
        fill: (_, action) => (action === "create" ? { by: "x" } : {}),
      });
      expect(faultOf(await json("/stays", "POST", { id: 2, nights: 1 }))).toEqual([400, "MinimumLength", "by"]);
      expect(faultOf(await json("/stays/1", "PATCH", {}))).toEqual([400, "GreaterThanOrEqual", "nights"]);
      expect((await json("/stays")).results).toHaveLength(1);
    });
  });
}
