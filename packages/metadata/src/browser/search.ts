// Narrows a list of messages to those that have every word typed.
import { byId } from "./dom.js";
import { countWithNoun } from "./plural.js";

export function startSearch(input: HTMLInputElement): void {
  const entries = [...document.querySelectorAll<HTMLElement>("[data-keywords]")].map((entry) => ({
    entry,
    text: `${entry.innerText} ${entry.dataset.keywords}`.toLowerCase(),
  }));
  const search = () => {
    const words = input.value.toLowerCase().split(/\s+/);
    for (const { entry, text } of entries) entry.hidden = !words.every((word) => text.includes(word));
    const found = entries.filter(({ entry }) => !entry.hidden).length;
    byId("found").textContent = (input.value.trim() ? `${found} of ` : "") + countWithNoun(entries.length, "message");
  };
  input.addEventListener("input", search);
  // Going back to the page restores what was typed.
  addEventListener("pageshow", search);
  addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    input.focus();
  });
}
