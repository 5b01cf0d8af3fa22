import { startConsole } from "./console.js";
import { byId, counted } from "./dom.js";

const subject = document.getElementById("console")?.dataset.subject;
if (subject) startConsole(JSON.parse(subject));
if (document.getElementById("search")) startSearch(byId("search", HTMLInputElement));

/** @param {HTMLInputElement} input */
function startSearch(input) {
  const entries = [...document.querySelectorAll("li")].map((entry) => ({
    entry,
    text: `${entry.innerText} ${entry.dataset.keywords}`.toLowerCase(),
  }));
  const search = () => {
    const words = input.value.toLowerCase().split(/\s+/);
    for (const { entry, text } of entries) entry.hidden = !words.every((word) => text.includes(word));
    const found = entries.filter(({ entry }) => !entry.hidden).length;
    byId("found").textContent = (input.value.trim() ? `${found} of ` : "") + counted(entries.length, "message");
  };
  input.addEventListener("input", search);
  // Going back to the page restores what was typed.
  addEventListener("pageshow", search);
  addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === input) return;
    event.preventDefault();
    input.focus();
  });
}
