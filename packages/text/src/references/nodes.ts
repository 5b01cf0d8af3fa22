// Json.NET's `$id`, `$ref` and `$values` in a tree.
import { ListNode, type Node, ObjectNode } from "../tree/nodes.js";

export type Container = ListNode | ObjectNode;

const RESERVED = ["$id", "$ref", "$values"];
export const KEY_WITH_REFERENCES = /^[[{].*"\$(?:id|ref)\\*":/s;

export const isReserved = (key: Node): key is string =>
  typeof key === "string" && (RESERVED.includes(key) || KEY_WITH_REFERENCES.test(key));
export const isContainer = (node: Node | undefined): node is Container =>
  node instanceof ListNode || node instanceof ObjectNode;
