// A bearer token in the cookie where ServiceStack's clients put it.
import { expect, test } from "vitest";
import { asBasic, ORIGIN, setUp, skip } from "./support.js";

async function signedIn() {
  const site = await setUp({}, { names: ["ann", "eddy"] });
  const { bearerToken } = (await site.visitor().signIn("eddy")).json;
  return { ...site, person: site.visitor(), cookie: `ss-tok=${bearerToken}` };
}

test("names the caller until it expires, and a header comes first", async () => {
  const { person, cookie } = await signedIn();
  expect((await person.get("/secure", { cookie })).json).toEqual({ userName: "eddy" });
  expect((await person.get("/secure", { cookie, ...asBasic("ann") })).json).toEqual({ userName: "ann" });
  skip(901);
  expect(await person.status({ cookie })).toBe(401);
});

test("does not let another site write or sign out", async () => {
  const { person, cookie, edits } = await signedIn();
  const foreign = { cookie, origin: "https://other.example" };
  expect((await person.post("/edit", { text: "forged" }, foreign)).status).toBe(403);
  expect((await person.post("/auth/logout", {}, foreign)).status).toBe(403);
  expect((await person.post("/edit", { text: "ours" }, { cookie, origin: ORIGIN })).status).toBe(200);
  expect(edits).toEqual(["ours"]);
});

test("is revoked and cleared by signing out", async () => {
  const { person, cookie } = await signedIn();
  const { cookies } = await person.post("/auth/logout", {}, { cookie });
  expect(cookies).toContainEqual(expect.stringMatching(/^ss-tok=;/));
  expect(await person.status({ cookie })).toBe(401);
});

test("counts as none if another server issued it", async () => {
  const { person, cookie } = await signedIn();
  const foreign = `${cookie.slice(0, -8)}AAAAAAAA`;
  expect(await person.get("/greet", { cookie: foreign })).toMatchObject({ status: 200, json: {} });
  expect(await person.status({ cookie: foreign })).toBe(401);
  await person.signIn("ann");
  expect((await person.get("/secure", { cookie: `${foreign}; ${person.cookie}` })).json).toEqual({ userName: "ann" });
});
