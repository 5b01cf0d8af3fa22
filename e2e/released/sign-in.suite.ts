// What must hold for the users and sessions that a release stored, in any store.
import { expect, onTestFinished, test, vi } from "vitest";

const bearer = (token) => ({ authorization: `Bearer ${token}` });

/** @param restore Returns a copy of the stores that lasts until the test ends, the users' ids, and what they hold. */
export async function signInSuite({ samples }, restore) {
  const { PASSWORD, SESSION_DATA, USERS, VISITOR, openService } = await samples("service");

  async function open() {
    const { db, sessions, ids, held } = await restore();
    const service = await openService(db, sessions);
    onTestFinished(() => service.host.stop());
    const userOf = (name) => ({ id: ids[name], ...{ ...USERS, visitor: VISITOR }[name] });
    const sessionFor = (name, provider) => ({ user: userOf(name), provider, data: SESSION_DATA });
    const byCookie = ({ cookie }) => service.sessionOf({ cookie });
    const byToken = ({ bearerToken }) => service.sessionOf(bearer(bearerToken));
    const refresh = ({ refreshToken }) => service.post("/access-token", { refreshToken });
    return { ...service, ids, held, userOf, sessionFor, byCookie, byToken, refresh };
  }

  test("users are whole, and their names and addresses stay taken", async () => {
    const { users, ids, userOf } = await open();
    for (const name of [...Object.keys(USERS), "visitor"]) expect(await users.get(ids[name])).toEqual(userOf(name));
    for (const login of ["aNN", "ann@EXAMPLE.com", "corp:1"]) expect(await users.find(login)).toEqual(userOf("ann"));
    for (const taken of [{ userName: "ANN" }, { userName: "new", email: "bo@example.com" }]) {
      await expect(users.create(taken)).rejects.toMatchObject({ errorCode: "AlreadyExists" });
    }
  });

  test("passwords sign in, unless they are wrong or the account is disabled or locked", async () => {
    const { signIn, sessionOf, byCookie, sessionFor } = await open();
    expect(await byCookie(await signIn({ userName: "ann@example.com" }))).toEqual(sessionFor("ann", "credentials"));
    const authorization = `Basic ${Buffer.from(`bob:${PASSWORD}`).toString("base64")}`;
    expect(await sessionOf({ authorization })).toEqual(sessionFor("bo", "basic"));
    expect((await signIn({ userName: "Ann", password: "another" })).status).toBe(401);
    expect((await signIn({ userName: USERS.disabled.userName })).status).toBe(401);
    expect((await signIn({ userName: USERS.locked.userName })).status).toBe(429);
  });

  test("linked logins lead to the same accounts", async () => {
    const { signInAtProvider, byCookie, sessionFor } = await open();
    // This profile has no address, so only the stored link can lead to Ann.
    expect(await byCookie(await signInAtProvider("again"))).toEqual(sessionFor("ann", "corp"));
    expect(await byCookie(await signInAtProvider("visitor"))).toEqual(sessionFor("visitor", "corp"));
  });

  test.each([0, 100])("cookies and tokens resume their sessions, %i years from today", async (years) => {
    vi.setSystemTime(Date.now() + years * 365 * 86_400_000);
    onTestFinished(() => void vi.useRealTimers());
    const { held, byCookie, byToken, refresh, sessionFor } = await open();
    for (const name of ["ann", "bo"]) {
      const { accessToken } = await (await refresh(held[name])).json();
      expect(await byCookie(held[name])).toEqual(sessionFor(name, "credentials"));
      expect(await byToken(held[name])).toEqual(sessionFor(name, "credentials"));
      expect(await byToken({ bearerToken: accessToken })).toEqual(sessionFor(name, "credentials"));
    }
    expect(await byCookie(held.linked)).toEqual(sessionFor("ann", "corp"));
    expect(await byCookie(held.visitor)).toEqual(sessionFor("visitor", "corp"));
    expect(await byCookie(held.outside)).toMatchObject({ user: { userName: "gil", roles: ["Guest"] } });
  });

  test("sessions that were ended stay so, and signing out ends an old one", async () => {
    const { held, post, byCookie, byToken, refresh } = await open();
    await post("/auth/logout", {}, { cookie: held.ann.cookie });
    for (const ended of [held.signedOut, held.revoked, held.ann]) {
      expect([await byCookie(ended), await byToken(ended), (await refresh(ended)).status]).toEqual([401, 401, 401]);
    }
  });

  test("old users can be changed and removed, and their sessions follow", async () => {
    const { users, ids, held, byCookie, userOf } = await open();
    await users.update(ids.ann, { roles: ["Admin"] });
    await users.remove(ids.bo);
    expect((await byCookie(held.ann)).user).toEqual({ ...userOf("ann"), roles: ["Admin"] });
    expect([await byCookie(held.bo), await users.find("bo@example.com")]).toEqual([401, undefined]);
  });
}
