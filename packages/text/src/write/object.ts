import { getMember, hasMembers } from "../core/properties.js";
import { readsAbsentAsNull } from "../plan/inspect.js";
import { NameIndex, spelledNames } from "../plan/names.js";
import type { ObjectPlan, Plan } from "../plan/types.js";
import { isTypeKey, Members, type Node, textOf } from "../tree/nodes.js";
import { tag } from "../tree/tags.js";
import { textNode } from "./scalar.js";
import type { CoreWriter, WriterOf, Writing } from "./context.js";

export function objectWriter(plan: ObjectPlan, writerOf: WriterOf): CoreWriter {
  const members = plan.fields.map((field) => ({
    ...field,
    write: writerOf(field.plan),
    omitsNull: field.plan.nullable && readsAbsentAsNull(field.plan),
  }));
  const addOthers = othersWriter(plan, writerOf);

  return (value, writing) => {
    if (!hasMembers(value)) throw writing.mismatch(plan, value);
    const { textCase, includeNullValues, includeTypeInfo, excludeTypeInfo } = writing.options;
    const names = spelledNames(plan.fields, textCase);
    return writing.container(value, plan, new Members(), (node) => {
      members.forEach(({ key, plan, write, omitsNull }, index) => {
        const part = writing.part(write, getMember(value, key), key);
        if (part === undefined || (part === null && omitsNull && !includeNullValues)) return;
        addMember(node, names[index] as string, part, plan);
      });
      addOthers?.(node, value, writing);
      if (includeTypeInfo && !excludeTypeInfo && plan.typeName) tag(node, { name: plan.typeName, plan });
    });
  };
}

export function addEntry(node: Members, key: Node, value: Node, plan: Plan): void {
  addMember(node, key, value, plan);
  node.entries++;
}

function addMember(node: Members, key: Node, value: Node, plan: Plan): void {
  node.keys.push(key);
  node.values.push(value);
  node.plans?.push(plan);
}

type OthersWriter = (node: Members, value: object, writing: Writing) => void;

/** Adds the undeclared members of an open object, or the entries of its flattened dictionary. */
function othersWriter(plan: ObjectPlan, writerOf: WriterOf): OthersWriter | undefined {
  const { rest, flattened } = plan;
  if (!rest) return undefined;
  const declared = [...plan.fields, ...plan.ignored];
  const keys = new Set(declared.map(({ key }) => key));
  const names = new NameIndex(declared.map(({ name }) => name));
  const write = writerOf(flattened?.plan ?? rest);

  function add(node: Members, name: string, part: Node | undefined, writing: Writing): void {
    if (part === undefined) return;
    const rival = declared[names.find(name) ?? -1]?.name;
    // The reader gives a declared member any spelling of its name, unless it finds the exact one.
    const mistakable = rival !== undefined && (rival === name || !node.keys.includes(rival));
    if (mistakable || (isTypeKey(name) && plan.typeName)) {
      throw writing.error("Unrepresentable", `the entry "${name}" would read back as the member "${rival ?? name}"`);
    }
    addEntry(node, textOf(textNode(name, writing)) ?? name, part, rest as Plan);
  }

  if (!flattened) {
    return (node, value, writing) => {
      for (const [key, member] of Object.entries(value)) {
        if (!keys.has(key)) add(node, key, writing.part(write, member, key), writing);
      }
    };
  }
  return (node, value, writing) => {
    const entries = writing.part(write, getMember(value, flattened.key), flattened.key);
    if (!(entries instanceof Members)) return;
    entries.keys.forEach((key, index) => add(node, textOf(key) ?? "", entries.values[index], writing));
  };
}
