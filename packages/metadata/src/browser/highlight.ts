// Colours the text of a response. The pieces are text nodes, and together they are the text unchanged.
import { element } from "./dom.js";

/** Each group's name is the class of what it matches. */
const JSON_TOKENS =
  /(?<key>"(?:[^"\\]|\\.)*"(?=\s*:))|(?<string>"(?:[^"\\]|\\.)*"?)|(?<literal>-?\d[\d.eE+-]*|true|false|null)/g;
const XML_TOKENS = /(?<key><[^\s<>]+|\/?>(?=[^"]|$))|(?<string>(?<==)"[^"<]*")/g;
const CSV_TOKENS = /(?<key>^.+)|(?<string>"[^"]*"?)/g;
const JSV_TOKENS = /(?<string>"[^"]*"?)|(?<key>(?<=[{,])[^{}[\],:"]+(?=:))/g;

const TOKENS_BY_TYPE: [RegExp, RegExp][] = [
  [/json/, JSON_TOKENS],
  [/xml$/, XML_TOKENS],
  [/csv$/, CSV_TOKENS],
  [/jsv$/, JSV_TOKENS],
];

export function highlight(text: string, mediaType: string): (Node | string)[] {
  const tokens = TOKENS_BY_TYPE.find(([type]) => type.test(mediaType))?.[1];
  const pieces: (Node | string)[] = [];
  let end = 0;
  for (const { 0: token, index, groups = {} } of tokens ? text.matchAll(tokens) : []) {
    const className = `token-${Object.keys(groups).find((name) => groups[name] !== undefined)}`;
    pieces.push(text.slice(end, index), element("span", { className }, token));
    end = index + token.length;
  }
  return [...pieces, text.slice(end)];
}
