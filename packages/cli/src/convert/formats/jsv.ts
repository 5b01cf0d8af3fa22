import { fromJsv, jsv, listOf, toJsv } from "@aerogram/text";
import { type FileFormat, KEEP_NULLS } from "../file-format.js";
import { listOrValueReader, startsWithBracket } from "../list-or-value.js";
import { type ListCut, writeInPieces } from "../pieces.js";

export const jsvFile: FileFormat = {
  format: jsv,
  marksText: true,
  read: listOrValueReader({ isList: startsWithBracket, decode: fromJsv, list: { cut: findLastCut } }),
  async *write({ isList, row, rows }) {
    const itemsOf = (piece: unknown[]): string => toJsv(listOf(row), piece, KEEP_NULLS).slice(1, -1);
    if (isList) yield* writeInPieces(rows, ["[", ",", "]\n"], itemsOf);
    else yield `${toJsv(row, (await rows.next()).value, KEEP_NULLS)}\n`;
  },
};

function findLastCut(text: string): ListCut | undefined {
  const start = text.indexOf("[") + 1;
  const open = ["["];
  let expectsKey = false;
  let end = 0;
  for (let at = start; open.length && at < text.length - 1; ) {
    const character = text[at] as string;
    if ("[{".includes(character)) open.push(character);
    else if ("]}".includes(character)) open.pop();
    else if (character !== "," && !(character === ":" && expectsKey)) {
      at = endOfScalar(text, at, expectsKey);
      continue;
    }
    // An empty item is null, which at either end of a list would go unseen.
    if (character === "," && open.length === 1 && at > start && text[at + 1] !== "]") end = at;
    expectsKey = open.at(-1) === "{" && "{,".includes(character);
    at++;
  }
  return end ? { start, end, resume: end + 1, closing: "]" } : undefined;
}

/** A doubled quote passes for two quoted scalars, which comes to the same. */
function endOfScalar(text: string, start: number, isKey: boolean): number {
  if (text[start] === '"') return text.indexOf('"', start + 1) + 1 || text.length;
  const stop = isKey ? /[:,\]}]/g : /[,\]}]/g;
  stop.lastIndex = start;
  return stop.exec(text)?.index ?? text.length;
}
