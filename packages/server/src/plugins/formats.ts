// The formats that every host starts with. They are registered as anyone's would be.
import { csv, json, jsonl, jsv } from "@aerogram/text";
import { builtInType } from "../registry/built-in.js";
import type { FormatRoles } from "../registry/formats.js";
import type { ContentType } from "../types/content-type.js";
import { csvFormat } from "./csv.js";
import type { Plugin } from "./plugin.js";
import { XML_TYPE } from "./xml.js";

export const FORMAT_ROLES: FormatRoles = { fallback: json.name, unlabelledRows: csv.name };

/** It is no plugin, since it cannot be removed. */
export const FALLBACK_TYPE = builtInType(json);

const PLUGIN_TYPES = [builtInType(jsv), builtInType(jsonl), XML_TYPE];

export function builtInPlugins(): Plugin[] {
  return [csvFormat(), ...PLUGIN_TYPES.map(formatPlugin)];
}

function formatPlugin(type: ContentType): Plugin {
  return { name: type.name, setup: (host) => host.contentTypes.register(type) };
}
