// Whole round trips, with a real provider on loopback.
import { aerogram } from "@aerogram/express";
import express from "express";
import { OAuth2Server } from "oauth2-mock-server";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { credentials, oauth2, oidc } from "../src/index.js";
import { memorySessions, memoryUsers } from "../src/stores/memory.js";
import { asBasic, HTML, PASSWORD, serve, setUp, Visitor } from "./support.js";

const provider = new OAuth2Server();
const client = { name: "corp", label: "Corp", clientId: "our-app", clientSecret: "s3cret-_" };
const corp = (more) => oidc({ ...client, issuer: provider.issuer.url, ...more });

beforeAll(async () => {
  await provider.issuer.keys.generate("RS256");
  await provider.start(0, "127.0.0.1");
  provider.issuer.url = `http://127.0.0.1:${provider.address().port}`;
});
afterEach(() => provider.service.removeAllListeners());
afterAll(() => provider.stop());

/** Who the provider says is there. */
function vouchFor(claims, userInfo = { sub: claims.sub }) {
  provider.service.removeAllListeners("beforeTokenSigning").removeAllListeners("beforeUserinfo");
  provider.service.on("beforeTokenSigning", ({ payload }) => Object.assign(payload, claims));
  provider.service.on("beforeUserinfo", (response) => (response.body = userInfo));
}

/** Goes to the provider, and gives the callback that it answers with. */
async function setOut(person, query = "") {
  const { location } = await person.get(`/auth/corp${query}`, HTML);
  const answer = await fetch(location, { redirect: "manual" });
  return { authorize: new URL(location).searchParams, callback: answer.headers.get("location") };
}

async function signIn(person, claims) {
  vouchFor(claims);
  const { location } = await person.get((await setOut(person)).callback, HTML);
  return { location, ...(await person.get("/auth")).json };
}

describe("OpenID Connect", () => {
  test("signs in with state, nonce and PKCE, and returns to where the browser was", async () => {
    const onAuthenticated = vi.fn();
    const { host, plugin } = await setUp({ providers: [corp()], onAuthenticated });
    const url = await serve(express().use(aerogram(host)));
    const person = new Visitor(fetch, url);
    const login = await person.get((await person.get("/secure?a=1", HTML)).location, HTML);
    expect(login.text).toContain('href="/auth/corp?redirect=%2Fsecure%3Fa%3D1">Continue with Corp');
    expect(login.text).not.toContain("<form");

    vouchFor({ sub: "Kim-1", name: "Kim", email: "kim@example.org", email_verified: true, roles: ["Admin"] });
    const exchange = vi.fn();
    provider.service.on("beforeResponse", (_, { body, headers }) =>
      exchange(body.code_verifier, headers.authorization),
    );
    const { authorize, callback } = await setOut(person, "?redirect=%2Fsecure%3Fa%3D1");
    expect(Object.fromEntries(authorize)).toEqual({
      response_type: "code",
      client_id: "our-app",
      redirect_uri: `${url}/auth/corp`,
      scope: "openid email profile",
      code_challenge_method: "S256",
      code_challenge: expect.stringMatching(/^.{43}$/),
      state: expect.stringMatching(/^.{43}$/),
      nonce: expect.stringMatching(/^.{43}$/),
    });
    expect((await person.get(callback, HTML)).location).toBe("/secure?a=1");
    expect(exchange).toHaveBeenCalledWith(expect.stringMatching(/^.{43}$/), `Basic ${btoa("our-app:s3cret-_")}`);
    expect(person.cookie).toMatch(/^ss-id=[\w-]+$/);
    expect((await person.get("/secure")).json).toEqual({ userName: "corp:Kim-1" });
    expect(await plugin.users.find("corp:Kim-1")).toMatchObject({ displayName: "Kim", emailVerified: true, roles: [] });
    expect(onAuthenticated.mock.calls[0][0]).toMatchObject({ provider: "corp", accessToken: expect.any(String) });
  });

  test("may come back to another host, and takes the email from the user info", async () => {
    const options = () => ({ providers: [corp()], ...stores });
    const stores = { users: memoryUsers(), sessions: memorySessions() };
    const [one, other] = [await setUp(options(), { names: [] }), await setUp(options(), { names: [] })];
    const person = one.visitor();
    vouchFor({ sub: "1" }, { sub: "1", email: "kim@example.org", email_verified: true });
    const { callback } = await setOut(person);
    expect((await Object.assign(other.visitor(), { jar: person.jar }).get(callback)).location).toBe("/");
    expect(await person.status()).toBe(200);
    expect((await one.plugin.users.find("kim@example.org")).userName).toBe("corp:1");
  });

  test("a callback works only in the browser that set out, unchanged, and once", async () => {
    const { visitor } = await setUp({ providers: [corp()] });
    const [person, stranger] = [visitor(), visitor()];
    vouchFor({ sub: "1" });
    const { callback } = await setOut(person);
    const invalid = { location: "/login?error=InvalidState", cookies: [] };
    expect(await stranger.get(callback)).toMatchObject(invalid);
    const { authorize } = await setOut(stranger);
    expect(await stranger.get(callback)).toMatchObject(invalid);
    expect(await person.get(callback.replace(/state=[\w-]+/, ""))).toMatchObject(invalid);
    expect((await person.get(callback)).location).toBe("/");
    expect(await person.get(callback)).toMatchObject(invalid);

    // With a state of its own but someone else's code, the provider finds that the verifier does not fit.
    const borrowed = (await setOut(visitor())).callback.replace(/state=[\w-]+/, `state=${authorize.get("state")}`);
    expect((await stranger.get(borrowed)).location).toBe("/login?error=AccessTokenFailed");
    expect(await stranger.status()).toBe(401);
  });

  test.each([
    [{ nonce: "other" }],
    [{ aud: "another-app" }],
    [{ iss: "https://other.example" }],
    [{ exp: 1 }],
    [{ sub: "" }],
  ])("an ID token with %j is refused, and logged without the token", async (claims) => {
    const { visitor, logger } = await setUp({ providers: [corp()] }, { names: [] });
    const person = visitor();
    expect((await signIn(person, { sub: "1", ...claims })).location).toBe("/login?error=AccessTokenFailed");
    expect(await person.status()).toBe(401);
    expect(logger.warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/^Signing in with corp failed(?!.*eyJ)/));
  });

  test.each([
    [false, "/"],
    [true, "/login?error=AccessTokenFailed"],
  ])("an ID token without a nonce, where requireNonce is %s, leads to %s", async (requireNonce, location) => {
    const { visitor } = await setUp({ providers: [corp({ requireNonce })] }, { names: [] });
    for (const nonce of [undefined, null, ""])
      expect((await signIn(visitor(), { sub: "1", nonce })).location).toBe(location);
  });

  test("an answer without an ID token is refused", async () => {
    provider.service.on("beforeResponse", ({ body }) => delete body.id_token);
    const { visitor } = await setUp({ providers: [corp()] }, { names: [] });
    expect((await signIn(visitor(), { sub: "1" })).location).toBe("/login?error=AccessTokenFailed");
  });

  test.each(["&iss=https://other.example", "&code=another", "&error=server_error"])(
    "a callback with %s is refused",
    async (more) => {
      const person = (await setUp({ providers: [corp()] }, { names: [] })).visitor();
      vouchFor({ sub: "1" });
      expect((await person.get((await setOut(person)).callback + more)).location).toBe(
        "/login?error=AccessTokenFailed",
      );
    },
  );

  const email = "kim@example.org";
  test.each([
    [{ email, email_verified: "true" }, {}, true],
    [{ email }, { email, email_verified: true }, true],
    [{ email }, { email: "KIM@example.org", email_verified: "True" }, true],
    [{}, { email, email_verified: "true" }, true],
    [{ email }, { email: "other@example.org", email_verified: true }, false],
    [{ email }, { email_verified: true }, false],
    [{ email_verified: true }, { email }, false],
    [{ email, email_verified: false }, { email, email_verified: true }, false],
    [{ email }, { sub: "another", email, email_verified: true }, false],
  ])("with %j in the token and %j in the user info, emailVerified is %s", async (claims, userInfo, emailVerified) => {
    const { visitor, plugin } = await setUp({ providers: [corp()] }, { names: [] });
    const person = visitor();
    vouchFor({ sub: "1", ...claims }, { sub: "1", ...userInfo });
    await person.get((await setOut(person)).callback, HTML);
    expect(await plugin.users.find("corp:1")).toMatchObject({ email, emailVerified });
  });

  test.each([
    ["without the cookie", { cookie: "" }, 303, []],
    ["with the cookie", {}, 302, []],
    ["behind a body parser", { cookie: "" }, 303, [express.urlencoded({ extended: true })]],
  ])("takes a callback that is posted %s", async (_, headers, status, parsers) => {
    const { host } = await setUp({ providers: [corp({ responseMode: "form_post" })] }, { names: [] });
    const person = new Visitor(fetch, await serve(express().use("/v1", ...parsers, aerogram(host))));
    vouchFor({ sub: "1" });
    const { location } = await person.get("/v1/auth/corp?continue=/a", HTML);
    expect(new URL(location).searchParams.get("response_mode")).toBe("form_post");
    const callback = new URL((await fetch(location, { redirect: "manual" })).headers.get("location"));
    const form = { ...Object.fromEntries(callback.searchParams), id_token: "secret" };

    let answer = await person.submit(callback.pathname, form, { origin: provider.issuer.url, ...headers });
    expect([answer.status, answer.location]).toEqual([status, expect.not.stringContaining("secret")]);
    if (status === 303) answer = await person.get(answer.location, HTML);
    expect(answer.location).toBe("/a");
    expect((await person.get("/v1/secure")).json).toEqual({ userName: "corp:1" });
  });

  test("the user may cancel, and the application may refuse", async () => {
    const allow = ({ email, emailVerified }) => emailVerified && email.endsWith("@example.org");
    const { visitor, plugin } = await setUp({ providers: [corp({ allow })] });
    const person = visitor();
    const { authorize } = await setOut(person, "?continue=/a");
    const cancelled = await person.get(`/auth/corp?error=access_denied&state=${authorize.get("state")}`);
    expect(cancelled.location).toBe("/login?redirect=%2Fa&error=AccessDenied");
    expect((await signIn(person, { sub: "1", email: "a@example.org" })).location).toBe("/login?error=Forbidden");
    expect(await plugin.users.find("corp:1")).toBeUndefined();
    expect((await signIn(person, { sub: "1", email: "a@example.org", email_verified: true })).location).toBe("/");
    expect((await person.get("/auth/corp?continue=//other.example")).errorCode).toBe("ExternalRedirect");
    expect((await person.post("/auth/corp", { accessToken: "x" })).message).toContain("open /auth/corp in a browser");
  });

  test("a provider that is down is a 503, and is asked again", async () => {
    const flaky = vi.fn(fetch).mockRejectedValueOnce(new Error("down"));
    const { visitor } = await setUp({ providers: [corp({ fetch: flaky })] });
    expect([(await visitor().get("/auth/corp")).status, (await visitor().get("/auth/corp")).status]).toEqual([
      503, 302,
    ]);
  });
});

describe("accounts", () => {
  const providers = () => [credentials(), corp()];
  const email = "boss@example.org";

  test.each([[undefined], [false], ["false"], [1], [["true"]]])(
    "are not taken over by an email_verified of %j",
    async (claim) => {
      const { visitor, plugin, boss } = await setUp({ providers: providers() }, { names: ["boss"] });
      await plugin.users.update(boss.id, { emailVerified: true });
      const session = await signIn(visitor(), { sub: "1", email, email_verified: claim, preferred_username: "boss" });
      expect(session).toMatchObject({ userName: "corp:1", roles: [] });
      expect((await plugin.users.find(email)).id).toBe(boss.id);
    },
  );

  test("are not shared with someone who has merely registered the address", async () => {
    const { visitor, plugin } = await setUp({ providers: providers(), register: true });
    const { json } = await visitor().post("/register", { userName: "early", email, password: PASSWORD });
    const owner = await signIn(visitor(), { sub: "1", email, email_verified: true });
    expect(owner.userName).toBe("corp:1");
    expect((await plugin.users.find(email)).id).toBe(owner.userId);
    expect((await visitor().signIn(email)).json.userId).toBe(json.userId);
  });

  test("are linked when both sides have verified the email, and stay so when it changes", async () => {
    const { visitor, plugin, boss } = await setUp({ providers: providers() }, { names: ["boss"] });
    await plugin.users.update(boss.id, { emailVerified: true });
    expect((await signIn(visitor(), { sub: "1", email: "Boss@example.org", email_verified: true })).userId).toBe(
      boss.id,
    );
    expect((await signIn(visitor(), { sub: "1", email: "moved@example.org" })).userId).toBe(boss.id);
    await plugin.users.update(boss.id, { disabled: true });
    expect((await signIn(visitor(), { sub: "1" })).location).toBe("/login?error=AuthenticationException");
  });

  test("are one for each id, however many callbacks arrive together, and have no password", async () => {
    const { visitor } = await setUp({ providers: providers() });
    const sessions = await Promise.all([1, 2, 3].map(() => signIn(visitor(), { sub: "a", name: "a\0b" })));
    expect(sessions.map(({ userId }) => userId)).toEqual(Array(3).fill(expect.any(String)));
    expect(new Set(sessions.map(({ userId }) => userId)).size).toBe(1);
    expect((await signIn(visitor(), { sub: "A" })).userName).toBe("corp:A");
    expect((await visitor().signIn("corp:a", "anything")).status).toBe(401);
    expect(await visitor().status(asBasic("corp:a"))).toBe(401);
  });
});

test("plain OAuth 2 signs in with the profile that it is told how to read", async () => {
  const { url } = provider.issuer;
  const plain = oauth2({
    ...client,
    authorizationUrl: `${url}/authorize`,
    tokenUrl: `${url}/token`,
    profile: async (get) => ({ id: (await get(`${url}/userinfo`)).sub }),
  });
  provider.service.on("beforeResponse", ({ body }) => delete body.id_token);
  const { visitor } = await setUp({ providers: [plain] });
  expect(await signIn(visitor(), { sub: "7" })).toMatchObject({ location: "/", userName: "corp:7" });
  expect((await signIn(visitor(), { sub: undefined })).location).toBe("/login?error=AccessTokenFailed");
});
