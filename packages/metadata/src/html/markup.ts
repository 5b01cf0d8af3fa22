/** Text that is HTML already. Only `html` makes it. */
class TrustedHtml {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

export type { TrustedHtml };

/** A value that a template accepts. `false` and `undefined` leave nothing. */
export type HtmlContent = TrustedHtml | string | number | false | undefined | readonly HtmlContent[];

/** A template that escapes its values, for use between tags and inside double quotes. */
export function html(parts: TemplateStringsArray, ...values: readonly HtmlContent[]): TrustedHtml {
  const texts = unindented(parts);
  let source = texts[0] ?? "";
  for (const [index, value] of values.entries()) source += sourceOf(value) + texts[index + 1];
  return new TrustedHtml(source);
}

const templates = new WeakMap<TemplateStringsArray, string[]>();

/** Drops a template's own line breaks and indentation, since some elements would show them. */
function unindented(parts: TemplateStringsArray): string[] {
  const texts = templates.get(parts) ?? parts.map((part) => part.replace(/(?<=^|>)\n\s*|\n\s*(?=<|$)/g, ""));
  templates.set(parts, texts);
  return texts;
}

function sourceOf(content: HtmlContent): string {
  if (content instanceof TrustedHtml) return content.source;
  if (typeof content === "object") return content.map(sourceOf).join("");
  if (content === false || content === undefined) return "";
  return String(content).replace(/[&<>"'\0\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function joinHtml(items: readonly HtmlContent[], separator: string): HtmlContent {
  return items.map((item, index) => [index > 0 && separator, item]);
}
