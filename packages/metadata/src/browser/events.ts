// Shows the events of a live message as they arrive.
import { byId, element, smallButton } from "./dom.js";
import { highlight } from "./highlight.js";
import { countWithNoun } from "./plural.js";
import { showPanel } from "./report.js";

/** A stream has no end, so older events make room. */
const EVENTS_SHOWN = 200;
const LONGEST_SHOWN = 10_000;

/** @param connection Aborts the response. */
export async function showEvents(response: Response, connection: AbortController): Promise<void> {
  const title = element("h3", { className: "good" }, "Listening");
  // A screen reader would otherwise read out every event.
  const count = element("span", { className: "note", ariaLive: "off" }, "0 events");
  const list = element("pre", { tabIndex: 0, ariaLive: "off", hidden: true });
  const stop = smallButton("Stop", () => connection.abort());
  showPanel(byId("response"), [title, count, stop], list);

  let events = 0;
  let ending = "The host closed the connection";
  try {
    for await (const block of blocksOf(response)) {
      const data = Array.from(block.matchAll(/(?:^|\n)data: ([^\n]*)/g), ([, line]) => line).join("");
      if (block.startsWith("event: error")) [ending, title.className] = ["Failed", "bad"];
      else if (data) count.textContent = countWithNoun(++events, "event");
      else if (block.startsWith("event: end")) ending = "Ended";
      if (data) showEvent(list, data);
    }
  } catch {
    ending = connection.signal.aborted ? "Stopped" : "The connection broke";
  }
  title.textContent = ending;
  stop.remove();
}

/** The newest comes first, so that nothing has to scroll. */
function showEvent(list: HTMLElement, json: string): void {
  const time = element("span", { className: "note" }, `${new Date().toLocaleTimeString()} `);
  const text = json.length > LONGEST_SHOWN ? `${json.slice(0, LONGEST_SHOWN)}…` : json;
  list.prepend(element("div", {}, time, ...highlight(text, "application/json")));
  list.children[EVENTS_SHOWN]?.remove();
  list.hidden = false;
}

/** The stream is the host's own, so its lines end in LF. */
async function* blocksOf({ body }: Response): AsyncGenerator<string> {
  const reader = body!.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    const blocks = (rest + next.value).split("\n\n");
    rest = blocks.pop()!;
    yield* blocks;
  }
}
