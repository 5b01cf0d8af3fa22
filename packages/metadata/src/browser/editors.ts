// A form for a shape, made of one editor for each value in it.
/** @import { DictionaryShape, Member, ObjectShape, ScalarShape, Shape, UnionShape } from "../model/shape.js" */
/** @import { Editor } from "./controls.js" */
/** @import { Entry } from "./values.js" */
import {
  choiceEditor,
  collected,
  focusIn,
  labelled,
  memberMenu,
  onDemand,
  repeated,
  textEditor,
  withNull,
} from "./controls.js";
import { element } from "./dom.js";
import { constant, list, NULL, object, tagged } from "./values.js";

/** An object with more members shows the first few, and offers the others in a menu. */
const [MANY_MEMBERS, FIRST_FEW] = [14, 4];

export class Editors {
  #types;

  /** @param {ReadonlyMap<string, Shape>} types */
  constructor(types) {
    this.#types = types;
  }

  /**
   * @param {Shape} use
   * @param {string} label
   * @returns {Editor}
   */
  of(use, label) {
    const { optional, nullable, fallback } = use;
    const type = (use.kind === "ref" && this.#types.get(use.name)) || use;
    const shape = { ...type, optional, nullable, fallback };
    const editor = this.#ofKind(shape, label);
    // Where a member cannot be absent, leaving it out is null already.
    const chosen = optional && nullable && shape.kind !== "unknown" ? withNull(editor, label) : editor;
    return {
      element: chosen.element,
      read(path) {
        chosen.element.dataset.path = path;
        return chosen.read(path) ?? (nullable && !optional ? NULL : undefined);
      },
    };
  }

  /**
   * @param {Shape} shape
   * @param {string} label
   * @returns {Editor}
   */
  #ofKind(shape, label) {
    const isNeeded = !shape.optional && !shape.nullable;
    // A part that may be left out is made on demand, since a type may hold itself.
    const whenNeeded = (/** @type {() => Editor} */ make) => (isNeeded ? make() : onDemand(make, label));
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
        return whenNeeded(() => this.#object(shape));
      case "union":
        return whenNeeded(() => this.#union(shape, label));
      case "tuple":
        return whenNeeded(() => this.#tuple(shape.items, shape.rest, label));
      case "array":
      case "set": {
        const items = this.#items(shape.item, label);
        return collected(items, isNeeded, (values) => list(values, shape.kind === "set"));
      }
      case "record":
      case "map":
        return collected(this.#entries(shape, label), isNeeded, (entries) => dictionary(entries, shape.kind));
      default:
        return textEditor(/** @type {ScalarShape} */ (shape), isNeeded, label);
    }
  }

  /**
   * @param {ObjectShape} shape
   * @returns {Editor}
   */
  #object({ members, rest, flattened }) {
    /** @type {Map<Member, Editor>} */
    const editors = new Map();
    const fields = element("div", { className: "editors" });
    const show = (/** @type {Member} */ member) => {
      const editor = this.of(member.shape, member.name);
      editors.set(member, editor);
      return fields.appendChild(labelled(member, editor));
    };
    const hidden = members.filter(
      ({ shape }, at) => members.length > MANY_MEMBERS && at >= FIRST_FEW && shape.optional,
    );
    for (const member of members) if (!hidden.includes(member)) show(member);

    const others = rest && this.#entries({ key: { kind: "string" }, value: rest }, "other field");
    const isEmpty = !members.length && !rest;
    return {
      element: element(
        "div",
        { className: "editors object" },
        isEmpty ? element("p", { className: "note" }, "There is nothing to fill in.") : fields,
        hidden.length > 0 && memberMenu(hidden, (member) => focusIn(show(member))),
        others?.element,
      ),
      read(path) {
        const entries = [...editors].flatMap(([{ key, wireName }, editor]) => {
          const value = editor.read(path ? `${path}.${key}` : key);
          return value ? [{ key, name: wireName, value }] : [];
        });
        const more = others?.read(path) ?? [];
        const whole = object([...entries, ...more]);
        if (flattened === undefined) return whole;
        return { ...whole, code: object([...entries, { key: flattened, name: "", value: object(more) }]).code };
      },
    };
  }

  /**
   * @param {UnionShape} shape
   * @param {string} label
   * @returns {Editor}
   */
  #union({ variants }, label) {
    const options = variants.map(
      ({ name, isNamed, shape }) => new Option(isNamed ? name : "name" in shape ? shape.name : shape.kind),
    );
    const menu = element("select", { ariaLabel: `Type of ${label}` }, new Option("Choose a type"), ...options);
    const slot = element("div");
    /** @type {Editor | undefined} */
    let editor;
    const chosen = () => variants[menu.selectedIndex - 1];
    const show = () => {
      const shape = chosen()?.shape;
      editor = shape && this.of(shape, label);
      slot.replaceChildren(editor?.element ?? "");
    };
    menu.oninput = show;
    // Any other variant waits to be chosen, since it may hold this union again.
    if (variants[0]?.shape.kind === "string") menu.selectedIndex = 1;
    show();
    return {
      element: element("div", { className: "editors" }, menu, slot),
      read(path) {
        const [variant, value] = [chosen(), editor?.read(path)];
        return value && variant?.tagged ? tagged(value, variant.name) : value;
      },
    };
  }

  /**
   * @param {readonly Shape[]} shapes
   * @param {Shape | undefined} rest
   * @param {string} label
   * @returns {Editor}
   */
  #tuple(shapes, rest, label) {
    const editors = shapes.map((shape, index) => this.of(shape, `${label} ${index + 1}`));
    const more = rest && this.#items(rest, label, shapes.length);
    return {
      element: element("div", { className: "editors" }, ...editors.map((editor) => editor.element), more?.element),
      read(path) {
        const values = [...editors.map((editor, at) => editor.read(`${path}[${at}]`)), ...(more?.read(path) ?? [])];
        return list(values.slice(0, values.findLastIndex(Boolean) + 1).map((value) => value ?? NULL));
      },
    };
  }

  /**
   * @param {Shape} shape
   * @param {string} label
   */
  #items(shape, label, first = 0) {
    return repeated(label, () => {
      const editor = this.of(shape, `Item of ${label}`);
      return { parts: [editor.element], read: (path, index) => editor.read(`${path}[${first + index}]`) ?? NULL };
    });
  }

  /**
   * @param {Pick<DictionaryShape, "key" | "value">} shape
   * @param {string} label
   */
  #entries(shape, label) {
    return repeated(label, () => {
      const [key, value] = [this.of(shape.key, `Key of ${label}`), this.of(shape.value, `Value of ${label}`)];
      return {
        parts: [key.element, value.element],
        read(path) {
          const { param: name, code: keyCode } = key.read(`${path}#key`) ?? constant("");
          return { key: name, name, keyCode, value: value.read(path ? `${path}.${name}` : name) ?? NULL };
        },
      };
    });
  }
}

/**
 * @param {(Entry & { keyCode: string })[]} entries
 * @param {"record" | "map"} kind
 */
function dictionary(entries, kind) {
  const pairs = entries.map(({ keyCode, value }) => `[${keyCode}, ${value.code}]`);
  return { ...object(entries), ...(kind === "map" && { code: `new Map([${pairs.join(", ")}])` }) };
}
