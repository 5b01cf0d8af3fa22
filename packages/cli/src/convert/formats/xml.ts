import { listOf } from "@aerogram/text";
import { fromXml, toXml, xml } from "@aerogram/text/xml";
import { type FileFormat, KEEP_NULLS } from "../file-format.js";
import { listOrValueReader } from "../list-or-value.js";
import { type ListCut, writeInPieces } from "../pieces.js";

const OPTIONS = { ...KEEP_NULLS, excludeTypeInfo: true, namespace: "http://schemas.datacontract.org/2004/07/" };

// Each piece declares only the prefixes that it uses, so the one root has to declare all that any might.
const XML_OPENING = `<?xml version="1.0" encoding="utf-8"?><ArrayOfRow xmlns="${OPTIONS.namespace}" ${[
  'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"',
  'xmlns:xs="http://www.w3.org/2001/XMLSchema"',
  'xmlns:a="http://schemas.microsoft.com/2003/10/Serialization/Arrays"',
].join(" ")}>`;

export const xmlFile: FileFormat = {
  format: xml,
  needsColumns: true,
  marksText: true,
  respellsKeys: true,
  read: listOrValueReader({ isList: rootHoldsRows, decode: fromXml, list: { cut: findLastCut } }),
  async *write({ isList, row, rows }) {
    const itemsOf = (piece: unknown[]): string =>
      toXml(listOf(row), piece, OPTIONS).replace(/^<[^>]*><[^>]*>|<[^<]*$/g, "");
    if (isList) yield* writeInPieces(rows, [XML_OPENING, "", "</ArrayOfRow>\n"], itemsOf);
    else yield `${toXml(row, (await rows.next()).value, OPTIONS)}\n`;
  },
};

const XML_TOKEN =
  /[^<]+|<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<\?[^]*?\?>|<(\/?)([^\s/>!?]+)(?=[\s/>])(?:[^>"']|"[^"]*"|'[^']*')*>/gy;

/** The root element and its whole children, as far as the text goes. */
function outlineOf(text: string) {
  let root = { name: "", end: 0 };
  const children: { name: string; end: number; isRow: boolean }[] = [];
  let depth = 0;
  let isRow = false;
  for (const { 0: tag, 1: slash, 2: name, index } of text.matchAll(XML_TOKEN)) {
    if (!name) continue;
    const end = index + tag.length;
    if (!slash && !depth) root = { name, end };
    if (!slash) isRow = depth > 1 || tag.includes("=");
    depth += slash ? -1 : tag.endsWith("/>") ? 0 : 1;
    if (depth < 1) break;
    if (depth === 1 && end !== root.end) children.push({ name, end, isRow });
  }
  return { root, children };
}

/** Whether the root holds rows, rather than being one. */
function rootHoldsRows(text: string): boolean {
  const { root, children } = outlineOf(text);
  const [first, second] = children;
  if (/(^|:)ArrayOf/.test(root.name)) return true;
  return second ? children.every(({ name }) => name === second.name) : first?.isRow === true;
}

function findLastCut(text: string): ListCut | undefined {
  const { root, children } = outlineOf(text);
  const end = children.at(-1)?.end;
  return end ? { start: root.end, end, resume: end, closing: `</${root.name}>` } : undefined;
}
