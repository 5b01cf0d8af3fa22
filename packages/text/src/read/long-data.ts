// Large plain data as a tree with long nodes, which is then read in steps like that of a long text.
import { isPlainObject, type Properties } from "../core/properties.js";
import type { Steps } from "../core/steps.js";
import { isLargeValue, LARGE_WEIGHT, weightOf } from "../plan/weight.js";
import { LongListNode, type Stretch } from "../tree/long.js";
import { ListNode, type Node, ObjectNode } from "../tree/nodes.js";
import { treeOfData } from "../tree/plain.js";

const WEIGHT_OF_STRETCH = 1000;

export function* longTreeOfData(data: unknown, depth: number): Steps<Node | undefined> {
  const isLong = depth > 0 && (Array.isArray(data) || isPlainObject(data)) && isLargeValue(data, undefined);
  if (!isLong) return treeOfData(data, depth);
  return yield* Array.isArray(data) ? longList(data, depth) : longObject(data as Properties, depth);
}

function* longList(items: readonly unknown[], depth: number): Steps<Node> {
  const stretches: Stretch[] = [];
  for (let start = 0, end = 0; start < items.length; start = end) {
    for (let total = 0; end < items.length && total < WEIGHT_OF_STRETCH; end++) {
      total += weightOf(items[end], undefined);
      if (total > LARGE_WEIGHT) break;
    }
    if (end > start) {
      const few = items.slice(start, end);
      stretches.push({ count: few.length, parse: () => treeOfData(few, depth) as ListNode });
    } else {
      const one = new ListNode([yield* longTreeOfData(items[end++], depth - 1)]);
      stretches.push({ count: 1, parse: () => one });
    }
    yield;
  }
  return new LongListNode(stretches);
}

function* longObject(data: Properties, depth: number): Steps<Node> {
  const keys = Object.keys(data);
  const node = new ObjectNode(keys);
  node.isLong = true;
  for (const key of keys) {
    node.values.push(yield* longTreeOfData(data[key], depth - 1));
    yield;
  }
  return node;
}
