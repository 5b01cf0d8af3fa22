/** Text that is HTML already. Only `html` makes it. */
class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

export type { Markup };

/** What can stand in a template. `false` and `undefined` leave nothing. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

/** A template in which every value is text, between tags and inside double quotes alike. */
export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Markup {
  const texts = unindented(parts);
  let source = texts[0] ?? "";
  for (const [index, value] of values.entries()) source += sourceOf(value) + texts[index + 1];
  return new Markup(source);
}

const templates = new WeakMap<TemplateStringsArray, string[]>();

/** A template's own line breaks are not for the page, where some elements keep their white space. */
function unindented(parts: TemplateStringsArray): string[] {
  const texts = templates.get(parts) ?? parts.map((part) => part.replace(/(?<=^|>)\n\s*|\n\s*(?=<|$)/g, ""));
  templates.set(parts, texts);
  return texts;
}

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === "object") return content.map(sourceOf).join("");
  if (content === false || content === undefined) return "";
  return String(content).replace(/[&<>"'\0\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function joined(items: readonly Content[], separator: string): Content {
  return items.map((item, index) => [index > 0 && separator, item]);
}
