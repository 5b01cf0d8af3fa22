// The controls that editors are made of.
/** @import { Choice, Member, ScalarShape, UnionShape } from "../model/shape.js" */
/** @import { Value } from "./values.js" */
import { element, smallButton } from "./dom.js";
import { constant, NULL, scalar, untyped } from "./values.js";

/**
 * @typedef {object} Editor
 * @property {HTMLElement} element
 * @property {(path: string) => Value | undefined} read Nothing if it is left empty. Notes the path, for errors to find.
 */

/** @type {Record<string, string>} */
const HINTS = {
  date: "2030-01-31 or 2030-01-31T09:30Z",
  duration: "PT1H30M",
  bytes: "base64",
  unknown: "JSON or text",
};

/**
 * @param {ScalarShape | UnionShape} shape
 * @param {boolean} isNeeded
 * @param {string} label
 * @returns {Editor}
 */
export function textEditor(shape, isNeeded, label) {
  const { kind, fallback } = shape;
  const hint = HINTS[kind] ?? ("format" in shape ? shape.format : undefined) ?? kind;
  const input = element("input", {
    type: /password/i.test(label) ? "password" : "text",
    ariaLabel: label,
    placeholder: fallback === undefined ? hint : JSON.stringify(fallback),
    spellcheck: false,
    autocapitalize: "off",
  });
  return {
    element: input,
    read() {
      if (!input.value) return isNeeded && kind === "string" ? constant("") : undefined;
      return "variants" in shape ? untyped(input.value) : scalar(shape.kind, input.value);
    },
  };
}

/**
 * @param {readonly Choice[]} choices
 * @param {boolean} isNeeded
 * @param {string} label
 * @returns {Editor}
 */
export function choiceEditor(choices, isNeeded, label) {
  const offered = isNeeded ? choices : [undefined, ...choices];
  const options = offered.map((choice) => new Option(choice ? (choice.name ?? String(choice.json)) : ""));
  const menu = element("select", { ariaLabel: label }, ...options);
  return {
    element: menu,
    read() {
      const choice = offered[menu.selectedIndex];
      return choice && constant(choice.json, choice.code);
    },
  };
}

/**
 * @param {Editor} editor
 * @param {string} label
 * @returns {Editor}
 */
export function withNull(editor, label) {
  const box = element("input", { type: "checkbox", ariaLabel: `${label} is null` });
  box.oninput = () => (editor.element.inert = box.checked);
  return {
    element: element(
      "div",
      { className: "line" },
      editor.element,
      element("label", { className: "null" }, box, "null"),
    ),
    read: (path) => (box.checked ? NULL : editor.read(path)),
  };
}

/**
 * @param {() => Editor} make
 * @param {string} label
 * @returns {Editor}
 */
export function onDemand(make, label) {
  const one = repeated(label, () => {
    const editor = make();
    return { parts: [editor.element], read: editor.read };
  });
  one.element.classList.add("single");
  return { element: one.element, read: (path) => one.read(path)[0] };
}

/**
 * Any number of lines, with buttons to add and remove them.
 * @template Item
 * @param {string} label
 * @param {() => { parts: HTMLElement[], read: (path: string, index: number) => Item }} make
 */
export function repeated(label, make) {
  /** @type {Set<ReturnType<typeof make>>} */
  const items = new Set();
  const changed = () => add.dispatchEvent(new Event("input", { bubbles: true }));
  const add = smallButton(`Add ${label}`, () => {
    const item = make();
    const remove = smallButton("×", () => {
      items.delete(item);
      line.remove();
      add.focus();
      changed();
    });
    remove.ariaLabel = `Remove from ${label}`;
    const line = element("div", { className: "line" }, ...item.parts, remove);
    items.add(item);
    add.before(line);
    focusIn(line);
    changed();
  });
  return {
    element: element("div", { className: "editors" }, add),
    read: (/** @type {string} */ path) => [...items].map((item, index) => item.read(path, index)),
  };
}

/**
 * @template Item
 * @param {{ element: HTMLElement, read: (path: string) => Item[] }} lines
 * @param {boolean} isNeeded
 * @param {(items: Item[]) => Value} gather
 * @returns {Editor}
 */
export function collected(lines, isNeeded, gather) {
  return {
    element: lines.element,
    read(path) {
      const items = lines.read(path);
      return items.length || isNeeded ? gather(items) : undefined;
    },
  };
}

/**
 * @param {Member} member
 * @param {Editor} editor
 */
export function labelled({ name, shape }, editor) {
  const className = shape.optional || shape.nullable ? "name" : "name needed";
  const title = element("span", { className, title: shape.description ?? "", onclick: () => focusIn(field) }, name);
  const field = element("div", { className: "field" }, title, element("div", {}, editor.element));
  return field;
}

/**
 * A menu of members that are not shown yet.
 * @param {Member[]} members
 * @param {(member: Member) => void} show
 */
export function memberMenu(members, show) {
  const offered = members.toSorted((a, b) => a.name.localeCompare(b.name));
  const menu = element("select", { ariaLabel: "More fields" }, ...offered.map(({ name }) => new Option(name)));
  const add = smallButton("Add field", () => {
    const [member] = offered.splice(menu.selectedIndex, 1);
    menu.remove(menu.selectedIndex);
    line.hidden = !offered.length;
    if (member) show(member);
  });
  const line = element("div", { className: "line" }, menu, add);
  return line;
}

/** @param {HTMLElement} container */
export function focusIn(container) {
  /** @type {HTMLElement | null} */ (container.querySelector("input, select, button"))?.focus();
}
