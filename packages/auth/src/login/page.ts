// The built-in login page. It has no script, and nothing inline.
import type { User } from "../common/user.js";

export interface LoginModel {
  readonly basePath: string;
  readonly hasForm: boolean;
  readonly links: readonly { name: string; label: string }[];
  readonly returnUrl: string | undefined;
  readonly errorCode: string | undefined;
  readonly typedName: string | undefined;
  readonly user: User | undefined;
}

/** The URL carries only a code, so that a link cannot put its own words on the page. */
const EXPLANATIONS = new Map([
  ["Unauthorized", "The user name or password is wrong."],
  ["NotEmpty", "Enter your user name and password."],
  ["TooManyRequests", "Too many attempts. Wait a while, then try again."],
  ["AuthenticationException", "This account has been locked."],
  ["Forbidden", "This account may not sign in here."],
  ["InvalidState", "That sign-in has expired. Please start again."],
  ["AccessDenied", "The sign-in was cancelled."],
]);

class SafeHtml {
  constructor(readonly text: string) {}
}

type TemplateValue = SafeHtml | readonly SafeHtml[] | string | false | undefined;

/** Whatever is put into the template is text, unless a template has made it. */
function html(template: TemplateStringsArray, ...parts: TemplateValue[]): SafeHtml {
  return new SafeHtml(String.raw({ raw: template }, ...parts.map(toHtml)));
}

function toHtml(part: TemplateValue): string {
  if (typeof part === "string") return part.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
  return part instanceof SafeHtml ? part.text : (part || []).map(toHtml).join("");
}

export function renderLogin(model: LoginModel): string {
  const { basePath, errorCode } = model;
  const user = errorCode ? undefined : model.user;
  const title = user ? "Signed in" : "Sign in";
  return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title}</title>
<link rel="icon" href="${basePath}/login/icon.svg">
<link rel="stylesheet" href="${basePath}/login/style.css">
<main>
  <img src="${basePath}/login/icon.svg" alt="" width="40" height="40">
  <h1>${title}</h1>
  ${errorCode && html`<p role="alert">${EXPLANATIONS.get(errorCode) ?? "Signing in did not work. Please try again."}</p>`}
  ${user ? signedInPanel(model, user) : signInChoices(model)}
</main>
</html>
`.text;
}

function signInChoices(model: LoginModel): SafeHtml {
  const { basePath, hasForm, links, returnUrl } = model;
  const query = returnUrl && `?redirect=${encodeURIComponent(returnUrl)}`;
  // Links, since a policy's `form-action` would stop a form's redirect to the provider.
  const buttons = links.map(
    ({ name, label }) => html`<a class="button" href="${basePath}/auth/${name}${query}">Continue with ${label}</a>`,
  );
  return html`${hasForm && passwordForm(model)}${hasForm && links.length > 0 && html`<p class="or">or</p>`}${buttons}`;
}

function passwordForm({ basePath, returnUrl, typedName }: LoginModel): SafeHtml {
  return html`<form method="post" action="${basePath}/auth/credentials">
    <label for="userName">User name or email</label>
    <input id="userName" name="userName" value="${typedName}" autocomplete="username" autocapitalize="none"
      spellcheck="false" required${!typedName && " autofocus"}>
    <label for="password">Password</label>
    <input id="password" name="password" type="password" autocomplete="current-password"
      required${typedName && " autofocus"}>
    <label class="check"><input name="rememberMe" type="checkbox" value="true"> Keep me signed in</label>
    ${returnUrl && html`<input name="returnUrl" type="hidden" value="${returnUrl}">`}
    <button class="button primary">Sign in</button>
  </form>`;
}

function signedInPanel({ basePath, returnUrl }: LoginModel, { displayName, userName }: User): SafeHtml {
  return html`<p>You are signed in as <strong>${displayName ?? userName}</strong>.</p>
  ${returnUrl && html`<p>Next: <code>${returnUrl}</code></p>`}
  <a class="button primary" href="${returnUrl ?? `${basePath}/`}">Continue</a>
  <form method="post" action="${basePath}/auth/logout">
    <input name="returnUrl" type="hidden" value="${basePath}/login">
    <button class="button">Sign out</button>
  </form>`;
}
