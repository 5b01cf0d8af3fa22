// The panel in which the explorer reports on a call or an import.
import { element } from "./dom.js";

type Content = Node | false | undefined;

/** Replaces what `place` shows with a panel: a toolbar that holds `heading`, and the details below it. */
export function showPanel(place: HTMLElement, heading: readonly Content[], ...details: Content[]): void {
  const toolbar = element("div", { className: "toolbar" }, ...heading);
  place.replaceChildren(element("div", { className: "sheet snippet" }, toolbar, ...details));
}

/** A panel whose heading is only a title. */
export function showReport(place: HTMLElement, tone: "good" | "bad" | "", title: string, ...details: Content[]): void {
  showPanel(place, [element("h3", { className: tone }, title)], ...details);
}

/** Returns the bar, which shows no value until it is given one. */
export function showProgress(place: HTMLElement, title: string): HTMLProgressElement {
  const bar = element("progress", { ariaLabel: "Progress" });
  showReport(place, "", title, element("p", { className: "padded" }, bar));
  return bar;
}

export function showFailure(place: HTMLElement, error: unknown): void {
  const reason = error instanceof Error ? error.message : String(error);
  place.replaceChildren(element("p", { className: "sheet padded bad" }, `The call failed: ${reason}`));
}

export function downloadLink(content: Blob, download: string, label: string): HTMLElement {
  // With its own type, an HTML file that was opened in a new tab would be a page of this site.
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  return element("a", { className: "button small", href, download }, label);
}
