// The controls that editors are made of.
import type { EnumChoice, ScalarShape, ShapeField, UnionShape } from "../model/shape.js";
import { element, smallButton } from "./dom.js";
import type { FormValue } from "./values.js";
import { constantValue, fileValue, NULL_VALUE, scalarValue, untypedValue } from "./values.js";

export interface Editor {
  readonly element: HTMLElement;
  /** Returns `undefined` if it is left empty. Stores `path` on the element, so that a field error can find it. */
  readonly read: (path: string) => FormValue | undefined;
}

/** One line of a list or a dictionary. */
interface EditorLine<Item> {
  readonly parts: readonly HTMLElement[];
  readonly read: (path: string, index: number) => Item;
}

export interface EditorLines<Item> {
  readonly element: HTMLElement;
  readonly read: (path: string) => Item[];
}

/** The placeholder of an empty input, where the kind's name would not say what to type. */
const HINTS: Record<(ScalarShape | UnionShape)["kind"], string | undefined> = {
  date: "2030-01-31 or 2030-01-31T09:30Z",
  duration: "PT1H30M",
  bytes: "base64",
  unknown: "JSON or text",
  string: undefined,
  decimal: undefined,
  number: undefined,
  integer: undefined,
  bigint: undefined,
  boolean: undefined,
  file: undefined,
  union: undefined,
};

export function textEditor(shape: ScalarShape | UnionShape, isNeeded: boolean, label: string): Editor {
  const { kind, defaultValue } = shape;
  const hint = HINTS[kind] ?? ("format" in shape ? shape.format : undefined) ?? kind;
  const input = element("input", {
    type: /password/i.test(label) ? "password" : "text",
    ariaLabel: label,
    placeholder: defaultValue === undefined ? hint : JSON.stringify(defaultValue),
    spellcheck: false,
    autocapitalize: "off",
  });
  return {
    element: input,
    read() {
      if (!input.value) return isNeeded && kind === "string" ? constantValue("") : undefined;
      return "variants" in shape ? untypedValue(input.value) : scalarValue(shape.kind, input.value);
    },
  };
}

export function fileEditor({ file }: ScalarShape, label: string): Editor {
  const input = element("input", { type: "file", ariaLabel: label, accept: file?.mediaTypes?.join() ?? "" });
  return { element: input, read: (path) => input.files?.[0] && fileValue(input.files[0], path) };
}

export function choiceEditor(choices: readonly EnumChoice[], isNeeded: boolean, label: string): Editor {
  const offered = isNeeded ? choices : [undefined, ...choices];
  const options = offered.map((choice) => new Option(choice ? (choice.name ?? String(choice.json)) : ""));
  const menu = element("select", { ariaLabel: label }, ...options);
  return {
    element: menu,
    read() {
      const choice = offered[menu.selectedIndex];
      return choice && constantValue(choice.json, choice.code);
    },
  };
}

export function nullableEditor(editor: Editor, label: string): Editor {
  const box = element("input", { type: "checkbox", ariaLabel: `${label} is null` });
  box.oninput = () => (editor.element.inert = box.checked);
  return {
    element: element(
      "div",
      { className: "line" },
      editor.element,
      element("label", { className: "null" }, box, "null"),
    ),
    read: (path) => (box.checked ? NULL_VALUE : editor.read(path)),
  };
}

export function onDemandEditor(make: () => Editor, label: string): Editor {
  const one = repeatedLines(label, () => {
    const editor = make();
    return { parts: [editor.element], read: editor.read };
  });
  one.element.classList.add("single");
  return { element: one.element, read: (path) => one.read(path)[0] };
}

/** Any number of lines, with buttons to add and remove them. */
export function repeatedLines<Item>(label: string, make: () => EditorLine<Item>): EditorLines<Item> {
  const items = new Set<EditorLine<Item>>();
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
    read: (path) => [...items].map((item, index) => item.read(path, index)),
  };
}

export function collectionEditor<Item>(
  lines: EditorLines<Item>,
  isNeeded: boolean,
  combine: (items: Item[]) => FormValue,
): Editor {
  return {
    element: lines.element,
    read(path) {
      const items = lines.read(path);
      return items.length || isNeeded ? combine(items) : undefined;
    },
  };
}

export function labelledField({ name, shape }: ShapeField, editor: Editor): HTMLElement {
  const className = shape.optional || shape.nullable ? "name" : "name needed";
  const title = element("span", { className, title: shape.description ?? "", onclick: () => focusIn(row) }, name);
  const row = element("div", { className: "field" }, title, element("div", {}, editor.element));
  return row;
}

/** A menu of fields that are not shown yet. */
export function fieldMenu(fields: ShapeField[], show: (field: ShapeField) => void): HTMLElement {
  const offered = fields.toSorted((a, b) => a.name.localeCompare(b.name));
  const menu = element("select", { ariaLabel: "More fields" }, ...offered.map(({ name }) => new Option(name)));
  const add = smallButton("Add field", () => {
    const [field] = offered.splice(menu.selectedIndex, 1);
    menu.remove(menu.selectedIndex);
    line.hidden = !offered.length;
    if (field) show(field);
  });
  const line = element("div", { className: "line" }, menu, add);
  return line;
}

export function focusIn(container: HTMLElement): void {
  container.querySelector<HTMLElement>("input, select, button")?.focus();
}
