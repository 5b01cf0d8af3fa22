// Served as files of their own, so that a Content Security Policy needs no more than 'self'.

export const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 40">
<rect width="40" height="40" rx="10" fill="#2457d6"/>
<g fill="none" stroke="#fff" stroke-width="2.2" stroke-linecap="round">
<rect x="11.5" y="18" width="17" height="12.5" rx="2.5"/><path d="M15 18v-3.5a5 5 0 0 1 10 0V18M20 23v2.5"/>
</g>
</svg>
`;

export const STYLE = `
:root {
  --page: #f4f5f8; --card: #fff; --text: #181b23; --muted: #5a6172; --line: #dde0e8; --field: #858c9d;
  --accent: #2457d6; --on-accent: #fff; --danger: #a11a22; --danger-page: #fdeeee;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0f1117; --card: #181b24; --text: #e9ebf1; --muted: #9ca3b5; --line: #2b303e; --field: #687086;
    --accent: #86a8ff; --on-accent: #0c1630; --danger: #ffb3b3; --danger-page: #3a1a1e;
  }
}
* { box-sizing: border-box; }
body {
  display: grid; place-items: center; min-height: 100dvh; margin: 0; padding: 1.5rem;
  background: var(--page); color: var(--text); font: 1rem/1.5 system-ui, sans-serif;
}
main {
  display: grid; gap: 0.75rem; width: min(100%, 25rem); padding: 2rem; overflow-wrap: anywhere;
  background: var(--card); border: 1px solid var(--line); border-radius: 1rem;
}
h1 { margin: 0 0 0.25rem; font-size: 1.5rem; letter-spacing: -0.02em; }
p { margin: 0; }
form { display: grid; }
label { margin-bottom: 0.35rem; font-size: 0.9rem; font-weight: 600; }
input:not([type="checkbox"]), .button {
  width: 100%; min-height: 2.9rem; padding: 0.6rem 0.8rem; border: 1px solid var(--field); border-radius: 0.55rem;
  background: none; color: inherit; font: inherit;
}
input + label { margin-top: 1rem; }
.check { display: flex; align-items: center; gap: 0.6rem; min-height: 2.75rem; margin: 0.5rem 0; font-weight: 400; }
.check input { width: 1.15rem; height: 1.15rem; margin: 0; accent-color: var(--accent); }
.button { display: grid; place-items: center; font-weight: 600; text-decoration: none; cursor: pointer; }
.button:hover { background: var(--page); }
.button.primary { background: var(--accent); border-color: var(--accent); color: var(--on-accent); }
.button.primary:hover { filter: brightness(1.1); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
input:not([type="checkbox"]):focus-visible { outline-offset: -1px; }
[role="alert"] { padding: 0.7rem 0.9rem; border-radius: 0.55rem; background: var(--danger-page); color: var(--danger); }
.or { display: flex; align-items: center; gap: 0.75rem; color: var(--muted); font-size: 0.9rem; }
.or::before, .or::after { content: ""; flex: 1; border-top: 1px solid var(--line); }
@media (max-width: 30rem) {
  body { place-items: start center; padding: 2.5rem 1.25rem; background: var(--card); }
  main { padding: 0; border: 0; }
}
`;
