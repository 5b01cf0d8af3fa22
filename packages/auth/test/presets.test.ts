// The presets against answers shaped as their providers document them. No request leaves the process.
import { generateKeyPair, SignJWT } from "jose";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { facebook, github, google, twitter } from "../src/index.js";
import { setUp } from "./support.js";

beforeAll(() => void vi.stubGlobal("fetch", () => Promise.reject(new Error("The presets must use the given fetch"))));
afterAll(() => void vi.unstubAllGlobals());

const token = { access_token: "granted", token_type: "bearer" };

/** Signs in through a preset whose requests get `answers`, by URL. */
async function through(preset, answers, callback = "") {
  const requests = [];
  const fetch = async (url, init) => {
    requests.push({
      form: Object.fromEntries(new URLSearchParams(init.body)),
      ...Object.fromEntries(new Headers(init.headers)),
    });
    const answer = answers[url];
    if (answer instanceof Response) return answer;
    return answer ? Response.json(typeof answer === "function" ? await answer(authorize) : answer) : Response.error();
  };
  const provider = preset({ clientId: "id", clientSecret: "se-cret", fetch });
  const { visitor, plugin } = await setUp({ providers: [provider] }, { names: [] });
  const person = visitor();
  const [endpoint, query] = (await person.get(`/auth/${provider.name}`)).location.split("?");
  const authorize = Object.fromEntries(new URLSearchParams(query));
  expect(authorize.code_challenge_method).toBe("S256");
  expect((await person.get(`/auth/${provider.name}?code=c&state=${authorize.state}${callback}`)).location).toBe("/");
  const user = await plugin.users.get((await person.get("/auth")).json.userId);
  return { endpoint, scope: authorize.scope, requests, user };
}

test.each(["https://accounts.google.com", "accounts.google.com"])("google, as the issuer %s", async (iss) => {
  const issuer = "https://accounts.google.com";
  const { privateKey } = await generateKeyPair("RS256");
  const claims = { iss, aud: "id", sub: "108", email: "a@example.org", email_verified: true };
  const signed = (nonce) =>
    new SignJWT({ ...claims, nonce })
      .setProtectedHeader({ alg: "RS256" })
      .setIssuedAt()
      .setExpirationTime("1h")
      .sign(privateKey);
  expect(
    await through(google, {
      [`${issuer}/.well-known/openid-configuration`]: {
        issuer,
        authorization_endpoint: `${issuer}/o/oauth2/v2/auth`,
        token_endpoint: "https://oauth2.googleapis.com/token",
      },
      "https://oauth2.googleapis.com/token": async ({ nonce }) => ({ ...token, id_token: await signed(nonce) }),
    }),
  ).toMatchObject({
    endpoint: `${issuer}/o/oauth2/v2/auth`,
    scope: "openid email profile",
    user: { userName: "google:108", email: "a@example.org", emailVerified: true },
  });
});

test.each([true, false])("github, with a primary email whose verified is %s", async (verified) => {
  const answers = {
    "https://github.com/login/oauth/access_token": token,
    "https://api.github.com/user": { id: 5, login: "handle", name: null, email: "public@example.org" },
    "https://api.github.com/user/emails": [
      { email: "second@example.org", primary: false, verified: true },
      { email: "first@example.org", primary: true, verified },
    ],
  };
  const authorized = { authorization: "Bearer granted", "user-agent": expect.any(String) };
  expect(await through(github, answers, "&iss=https://github.com/login/oauth")).toMatchObject({
    endpoint: "https://github.com/login/oauth/authorize",
    scope: "user:email",
    requests: [{ accept: "application/json", form: { client_secret: "se-cret" } }, authorized, authorized],
    user: { userName: "github:5", displayName: "handle", email: "first@example.org", emailVerified: verified },
  });
});

const gitHubWith = (emails) => ({
  "https://github.com/login/oauth/access_token": token,
  "https://api.github.com/user": { id: 5, login: "handle", email: "public@example.org" },
  "https://api.github.com/user/emails": emails,
});

test("github, with the primary email on a later page", async () => {
  const old = Array.from({ length: 30 }, (_, n) => ({ email: `old${n}@example.org`, primary: false, verified: true }));
  const { user } = await through(github, {
    ...gitHubWith(old),
    "https://api.github.com/user/emails?page=2": old,
    "https://api.github.com/user/emails?page=3": [{ email: "first@example.org", primary: true, verified: true }],
  });
  expect(user).toMatchObject({ email: "first@example.org", emailVerified: true });
});

test.each([403, 404])("github, where the list of emails answers %s", async (status) => {
  const { user } = await through(github, gitHubWith(Response.json({}, { status })));
  expect(user).toMatchObject({ email: "public@example.org", emailVerified: false });
});

test("facebook", async () => {
  expect(
    await through(facebook, {
      "https://graph.facebook.com/v24.0/oauth/access_token": token,
      "https://graph.facebook.com/v24.0/me?fields=id,name,first_name,last_name,email": {
        id: "9",
        email: "a@example.org",
      },
    }),
  ).toMatchObject({
    endpoint: "https://www.facebook.com/v24.0/dialog/oauth",
    user: { userName: "facebook:9", email: "a@example.org", emailVerified: false },
  });
});

test("twitter", async () => {
  const answers = {
    "https://api.x.com/2/oauth2/token": token,
    "https://api.x.com/2/users/me": { data: { id: "22", name: "Name", username: "handle" } },
  };
  expect(await through(twitter, answers, "&iss=anything")).toMatchObject({
    endpoint: "https://x.com/i/oauth2/authorize",
    scope: "users.read tweet.read",
    requests: [{ authorization: `Basic ${btoa("id:se-cret")}` }, { authorization: "Bearer granted" }],
    user: { userName: "twitter:22", displayName: "Name" },
  });
});
