import { TimeSlice } from "@aerogram/text";

/** A template with its values. Only `html` makes one, so its own texts are HTML already. */
class TrustedHtml {
  readonly texts: readonly string[];
  readonly values: readonly HtmlContent[];

  constructor(texts: readonly string[], values: readonly HtmlContent[]) {
    this.texts = texts;
    this.values = values;
  }
}

export type { TrustedHtml };

/** A value that a template accepts. `false` and `undefined` leave nothing. A function is called when its turn comes. */
export type HtmlContent =
  TrustedHtml | string | number | false | undefined | readonly HtmlContent[] | (() => HtmlContent);

/** A template that escapes its values, for use between tags and inside double quotes. */
export function html(parts: TemplateStringsArray, ...values: readonly HtmlContent[]): TrustedHtml {
  return new TrustedHtml(unindented(parts), values);
}

const templates = new WeakMap<TemplateStringsArray, string[]>();

/** Drops a template's own line breaks and indentation, since some elements would show them. */
function unindented(parts: TemplateStringsArray): string[] {
  const texts = templates.get(parts) ?? parts.map((part) => part.replace(/(?<=^|>)\n\s*|\n\s*(?=<|$)/g, ""));
  templates.set(parts, texts);
  return texts;
}

const CHUNK_LENGTH = 64 * 1024;

export function htmlText(content: HtmlContent): string {
  return [...chunksOf(content)].join("");
}

/** Lets other work run while it writes a large page. */
export async function htmlInSlices(content: HtmlContent): Promise<Uint8Array> {
  const slice = new TimeSlice();
  const chunks: Uint8Array[] = [];
  for (const chunk of chunksOf(content)) {
    chunks.push(Buffer.from(chunk));
    if (slice.isOver) await slice.next();
  }
  const bytes = Buffer.allocUnsafe(chunks.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
    if (slice.isOver) await slice.next();
  }
  return bytes;
}

function* chunksOf(content: HtmlContent): Generator<string> {
  // The templates and lists that have been begun. A list is like a template without texts.
  const open = [{ texts: [] as readonly string[], values: [content] as readonly HtmlContent[], at: 0 }];
  let chunk = "";
  for (let inner = open.at(-1); inner; inner = open.at(-1)) {
    chunk += inner.texts[inner.at] ?? "";
    if (inner.at >= inner.values.length) open.pop();
    let value = inner.values[inner.at++];
    while (typeof value === "function") value = value();
    if (typeof value === "string" && value.length > 2 * CHUNK_LENGTH) value = halvesOf(value);
    if (value instanceof TrustedHtml) open.push({ texts: value.texts, values: value.values, at: 0 });
    else if (typeof value === "object") open.push({ texts: [], values: value, at: 0 });
    else if (value !== false && value !== undefined) chunk += escaped(String(value));
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

function halvesOf(text: string): string[] {
  const middle = text.length >> 1;
  // A chunk must not end in the middle of a character.
  const cut = (text.codePointAt(middle - 1) as number) > 0xffff ? middle + 1 : middle;
  return [text.slice(0, cut), text.slice(cut)];
}

function escaped(text: string): string {
  return text.replace(/[&<>"'\0\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function joinHtml(items: readonly HtmlContent[], separator: string): HtmlContent {
  return items.map((item, index) => [index > 0 && separator, item]);
}
