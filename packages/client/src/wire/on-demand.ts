// A chunk of its own in a page: importing @aerogram/text itself on demand would keep all of it in the bundle.
export { fromJson, fromParts, fromPlain, readJsonRows, toJson, toParams, writeJsonRows } from "@aerogram/text";
