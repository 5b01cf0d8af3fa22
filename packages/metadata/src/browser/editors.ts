// A form for a shape, made of one editor for each value in it.
import type { ExploredMessage } from "../model/explored-message.js";
import type { DictionaryShape, InlineShape, ObjectShape, ShapeField, UnionShape, ValueShape } from "../model/shape.js";
import type { Editor, EditorLines } from "./controls.js";
import {
  choiceEditor,
  collectionEditor,
  fieldMenu,
  fileEditor,
  focusIn,
  labelledField,
  nullableEditor,
  onDemandEditor,
  repeatedLines,
  textEditor,
} from "./controls.js";
import { element } from "./dom.js";
import type { FormEntry, FormValue } from "./values.js";
import { constantValue, listValue, NULL_VALUE, objectValue, taggedValue } from "./values.js";

/** An object with more fields shows the first few, and offers the others in a menu. */
const [MANY_FIELDS, FIRST_FEW] = [14, 4];

type Prefilled = ExploredMessage["prefilled"];

interface DictionaryEntry extends FormEntry {
  /** The key in TypeScript, which for a `Map` need not be a string. */
  readonly keyCode: string;
}

export class Editors {
  readonly #types: ReadonlyMap<string, InlineShape>;

  constructor(types: ReadonlyMap<string, InlineShape>) {
    this.#types = types;
  }

  of(use: ValueShape, label: string, prefilled: Prefilled = {}): Editor {
    const { optional, nullable, defaultValue } = use;
    const type = use.kind === "ref" ? (this.#types.get(use.name) as InlineShape) : use;
    const shape = { ...type, optional, nullable, defaultValue };
    const editor = this.#ofKind(shape, label, prefilled);
    // Where a field cannot be absent, leaving it out is null already.
    const chosen = optional && nullable && shape.kind !== "unknown" ? nullableEditor(editor, label) : editor;
    return {
      element: chosen.element,
      read(path) {
        chosen.element.dataset.path = path;
        return chosen.read(path) ?? (nullable && !optional ? NULL_VALUE : undefined);
      },
    };
  }

  #ofKind(shape: InlineShape, label: string, prefilled: Prefilled): Editor {
    const isNeeded = !shape.optional && !shape.nullable;
    // A part that may be left out is made on demand, since its type may be recursive.
    const whenNeeded = (make: () => Editor) => (isNeeded ? make() : onDemandEditor(make, label));
    switch (shape.kind) {
      case "enum":
        return choiceEditor(shape.choices, isNeeded, label);
      case "boolean":
        return choiceEditor(
          [false, true].map((json) => ({ json, code: `${json}` })),
          isNeeded,
          label,
        );
      case "object":
        return whenNeeded(() => this.#object(shape, prefilled));
      case "union":
        return whenNeeded(() => this.#union(shape, label));
      case "tuple":
        return whenNeeded(() => this.#tuple(shape.items, shape.rest, label));
      case "array":
      case "set": {
        const items = this.#items(shape.item, label);
        return collectionEditor(items, isNeeded, (values) => listValue(values, shape.kind === "set"));
      }
      case "record":
      case "map":
        return collectionEditor(this.#entries(shape, label), isNeeded, (entries) =>
          dictionaryValue(entries, shape.kind),
        );
      case "file":
        return fileEditor(shape, label);
      case "string":
      case "decimal":
      case "number":
      case "integer":
      case "duration":
      case "bigint":
      case "date":
      case "bytes":
      case "unknown":
        return textEditor(shape, isNeeded, label);
    }
  }

  #object({ fields, rest, flattened }: ObjectShape, prefilled: Prefilled): Editor {
    const editors = new Map<ShapeField, Editor>();
    const shown = element("div", { className: "editors" });
    const isPrefilled = ({ key }: ShapeField) => Object.hasOwn(prefilled, key);
    const show = (field: ShapeField) => {
      const editor = this.of(field.shape, field.name);
      if (isPrefilled(field)) Object.assign(editor.element, { value: prefilled[field.key] });
      editors.set(field, editor);
      return shown.appendChild(labelledField(field, editor));
    };
    const hidden = fields.filter(
      (field, at) => fields.length > MANY_FIELDS && at >= FIRST_FEW && field.shape.optional && !isPrefilled(field),
    );
    for (const field of fields) if (!hidden.includes(field)) show(field);

    const others = rest && this.#entries({ key: { kind: "string" }, value: rest }, "other field");
    const isEmpty = !fields.length && !rest;
    return {
      element: element(
        "div",
        { className: "editors object" },
        isEmpty ? element("p", { className: "note" }, "There is nothing to fill in.") : shown,
        hidden.length > 0 && fieldMenu(hidden, (field) => focusIn(show(field))),
        others?.element,
      ),
      read(path) {
        const entries = [...editors].flatMap(([{ key, wireName }, editor]) => {
          const value = editor.read(path ? `${path}.${key}` : key);
          return value ? [{ key, name: wireName, value }] : [];
        });
        const more = others?.read(path) ?? [];
        const whole = objectValue([...entries, ...more]);
        if (flattened === undefined) return whole;
        return {
          ...whole,
          code: objectValue([...entries, { key: flattened, name: "", value: objectValue(more) }]).code,
        };
      },
    };
  }

  #union({ variants }: UnionShape, label: string): Editor {
    const options = variants.map(
      ({ name, isNamed, shape }) => new Option(isNamed ? name : "name" in shape ? shape.name : shape.kind),
    );
    const menu = element("select", { ariaLabel: `Type of ${label}` }, new Option("Choose a type"), ...options);
    const slot = element("div");
    let editor: Editor | undefined;
    const chosen = () => variants[menu.selectedIndex - 1];
    const show = () => {
      const shape = chosen()?.shape;
      editor = shape && this.of(shape, label);
      slot.replaceChildren(editor?.element ?? "");
    };
    menu.oninput = show;
    // Any other variant waits to be chosen, since it may contain this union again.
    if (variants[0]?.shape.kind === "string") menu.selectedIndex = 1;
    show();
    return {
      element: element("div", { className: "editors" }, menu, slot),
      read(path) {
        const [variant, value] = [chosen(), editor?.read(path)];
        return value && variant?.tagged ? taggedValue(value, variant.name) : value;
      },
    };
  }

  #tuple(shapes: readonly ValueShape[], rest: ValueShape | undefined, label: string): Editor {
    const editors = shapes.map((shape, index) => this.of(shape, `${label} ${index + 1}`));
    const more = rest && this.#items(rest, label, shapes.length);
    return {
      element: element("div", { className: "editors" }, ...editors.map((editor) => editor.element), more?.element),
      read(path) {
        const values = [...editors.map((editor, at) => editor.read(`${path}[${at}]`)), ...(more?.read(path) ?? [])];
        return listValue(values.slice(0, values.findLastIndex(Boolean) + 1).map((value) => value ?? NULL_VALUE));
      },
    };
  }

  #items(shape: ValueShape, label: string, first = 0): EditorLines<FormValue> {
    return repeatedLines(label, () => {
      const editor = this.of(shape, `Item of ${label}`);
      return { parts: [editor.element], read: (path, index) => editor.read(`${path}[${first + index}]`) ?? NULL_VALUE };
    });
  }

  #entries(shape: Pick<DictionaryShape, "key" | "value">, label: string): EditorLines<DictionaryEntry> {
    return repeatedLines(label, () => {
      const [key, value] = [this.of(shape.key, `Key of ${label}`), this.of(shape.value, `Value of ${label}`)];
      return {
        parts: [key.element, value.element],
        read(path) {
          const { param: name, code: keyCode } = key.read(`${path}#key`) ?? constantValue("");
          return { key: name, name, keyCode, value: value.read(path ? `${path}.${name}` : name) ?? NULL_VALUE };
        },
      };
    });
  }
}

function dictionaryValue(entries: DictionaryEntry[], kind: "record" | "map"): FormValue {
  const pairs = entries.map(({ keyCode, value }) => `[${keyCode}, ${value.code}]`);
  return { ...objectValue(entries), ...(kind === "map" && { code: `new Map([${pairs.join(", ")}])` }) };
}
