// A tree as XML, in the layout of .NET's data contracts.
import { encodeText, joinBytes } from "../bytes/encode.js";
import { OutputBuffer, type OutputForm } from "../bytes/output-buffer.js";
import { type Path, textError } from "../core/errors.js";
import { limitOf } from "../core/options.js";
import type { Steps } from "../core/steps.js";
import { listOf } from "../plan/derived.js";
import { hasMixedTypes } from "../plan/inspect.js";
import { isDictionary, isList } from "../plan/kinds.js";
import { indexOfFields } from "../plan/names.js";
import { variantNamed } from "../plan/type-names.js";
import { planOf } from "../plan/plan.js";
import type { ObjectPlan, Plan, Variant } from "../plan/types.js";
import type { PartGroup } from "../plan/weight.js";
import { isLongString, piecesOfText } from "../tree/long.js";
import { ListNode, type Node, ObjectNode, Token, TYPE_KEY, textOf, VALUE_KEY } from "../tree/nodes.js";
import type { DeferredCollection, DeferredCollections } from "../write/deferred.js";
import { contentWriter } from "./fast/write.js";
import {
  ANY_ENTRY,
  ANY_LIST,
  ARRAYS,
  ARRAYS_PREFIX,
  CONTRACTS,
  contractName,
  encodeName,
  entryName,
  INSTANCE,
  namespaceOf,
  SCHEMA,
  splitTypeName,
} from "./names.js";
import type { XmlOptions } from "./options.js";

/** An element's type and content. */
interface ElementContent {
  readonly type?: string | undefined;
  /** Escaped text, or printed elements. */
  readonly inner: string | null;
}

// oxlint-disable-next-line no-control-regex
const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/;
const ESCAPES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  // A parser turns a bare CR into LF.
  "\r": "&#xD;",
};

const DECLARATION = '<?xml version="1.0" encoding="utf-8"?>';
/** These hold the places of a deferred collection's elements, and of a long text. No text can spell them. */
const GAP = "<\0>";
const TEXT_GAP = "<\0";
// oxlint-disable-next-line no-control-regex
const ANY_GAP = /<\0>?/;
const SPECIAL_IN_TEXT = /[&<>\r]/g;

/** What has been left out, and the printer's state at its place. */
interface Gap {
  readonly content: DeferredCollection | string;
  readonly margin: string;
  readonly path: Path;
}

export function printXml(tree: Node, plan: Plan, options: XmlOptions): string {
  const printer = new XmlPrinter(plan, options);
  const body = printer.body(tree);
  return printer.head() + body;
}

/** Returns nothing if the general lane has to write the value. */
export function printXmlByFastLane(
  value: unknown,
  plan: Plan,
  options: XmlOptions,
  wanted?: OutputForm,
): string | Uint8Array | undefined {
  const printer = new XmlPrinter(plan, options);
  const output = OutputBuffer.borrow();
  try {
    if (!printer.bodyByFastLane(value, output)) return undefined;
    const head = printer.head();
    return wanted === "text"
      ? head + output.toString()
      : joinBytes([encodeText(head), output.bytes.subarray(0, output.at)]);
  } finally {
    output.release();
  }
}

/** Returns the head, which is to go in front. */
export function* printXmlInSteps(
  tree: Node,
  plan: Plan,
  options: XmlOptions,
  deferred: DeferredCollections,
  output: OutputBuffer,
): Steps<string> {
  const printer = new XmlPrinter(plan, options, deferred);
  yield* printer.fillGaps(printer.body(tree), output);
  return printer.head();
}

class XmlPrinter {
  readonly #prefixes = new Map<string, string>();
  readonly namespace: string;
  readonly #root: string;
  readonly #gaps: Gap[] = [];
  #path: Path[number][] = [];
  /** The line break and indentation before an element at the current level. */
  #margin: string;

  constructor(
    readonly plan: Plan,
    readonly options: XmlOptions,
    readonly deferred?: DeferredCollections,
  ) {
    this.namespace = options.namespace ?? namespaceOf(plan) ?? CONTRACTS;
    this.#root = encodeName(options.root ?? contractName(plan));
    this.#margin = options.indent ? "\n" : "";
  }

  /** The document up to the end of the root's namespaces, which are known once all else has been printed. */
  head(): string {
    const quote = (uri: string): string => `"${this.#escape(uri, /[&<"]/g)}"`;
    const others = [...this.#prefixes].map(([uri, prefix]) => ` xmlns:${prefix}=${quote(uri)}`).join("");
    const margin = this.options.indent ? "\n" : "";
    return `${DECLARATION}${margin}<${this.#root} xmlns:i="${INSTANCE}" xmlns=${quote(this.namespace)}${others}`;
  }

  /** The rest of the document. */
  body(tree: Node): string {
    return this.#afterName(this.#root, this.#content(tree, this.plan));
  }

  bodyByFastLane(value: unknown, output: OutputBuffer): boolean {
    const { plan, options } = this;
    const write = contentWriter(plan, this.namespace, options);
    output.text(">");
    if (!write?.(output, value, limitOf(options, "depth"), options, this.#prefixes)) return false;
    const isEmpty = output.at === 1;
    if (isEmpty) output.at = 0;
    output.text(isEmpty ? " />" : `</${this.#root}>`);
    return true;
  }

  /** Writes text that has just been printed, and what goes in its gaps. */
  *fillGaps(text: string, output: OutputBuffer): Steps {
    const gaps = this.#gaps.splice(0);
    for (const [at, before] of (gaps.length ? text.split(ANY_GAP) : [text]).entries()) {
      output.text(before);
      const gap = gaps[at];
      if (gap) yield* this.#fillGap(gap, output);
    }
  }

  *#fillGap({ content, margin, path }: Gap, output: OutputBuffer): Steps {
    if (typeof content === "string") {
      this.#path = [...path];
      for (const piece of piecesOfText(content)) {
        output.text(this.#escape(piece, SPECIAL_IN_TEXT));
        yield;
      }
      return;
    }
    for (const group of content.groups()) {
      [this.#margin, this.#path] = [margin, [...path]];
      if (!this.#groupByFastLane(content, group, output)) {
        const node = content.treeOf(group);
        const text = node instanceof ListNode ? this.#items(node, group.start) : this.#members(node, 0);
        yield* this.fillGaps(text, output);
      }
      yield;
    }
  }

  #groupByFastLane({ collection, context }: DeferredCollection, group: PartGroup, output: OutputBuffer): boolean {
    const { options, loose, depthLeft } = context;
    const { plan } = collection.node;
    if (!plan || !isList(plan) || loose || group.isLarge) return false;
    const write = contentWriter(planOf(listOf(plan.item.schema)), this.namespace, options);
    const start = output.at;
    if (write?.(output, group.parts, depthLeft + 1, options, this.#prefixes)) return true;
    output.at = start;
    return false;
  }

  #gapFor(node: Node): string | undefined {
    const content = this.deferred && (isLongString(node) ? node : this.deferred.of(node));
    if (content) this.#gaps.push({ content, margin: this.#margin, path: [...this.#path] });
    return content && (typeof content === "string" ? TEXT_GAP : GAP);
  }

  #element(name: string, content: ElementContent): string {
    return `${this.#margin}<${name}${this.#afterName(name, content)}`;
  }

  #afterName(name: string, { type, inner }: ElementContent): string {
    const start = type === undefined ? "" : ` i:type="${type}"`;
    if (inner === null) return `${start} i:nil="true" />`;
    // Only elements end with `>`, since text has it escaped.
    const margin = this.#margin && inner.endsWith(">") ? this.#margin : "";
    return inner ? `${start}>${inner}${margin}</${name}>` : `${start} />`;
  }

  /** An element one level further in. */
  #child(name: string, content: () => ElementContent): string {
    const outer = this.#margin;
    if (outer) this.#margin += "  ";
    const printed = this.#element(name, content());
    this.#margin = outer;
    return printed;
  }

  #part(name: string, node: Node | undefined, plan: Plan | undefined, step: Path[number]): string {
    this.#path.push(step);
    const printed = this.#child(name, () => this.#content(node ?? null, plan));
    this.#path.pop();
    return printed;
  }

  /** @param declared The plan of the node's place. */
  #content(node: Node, declared: Plan | undefined): ElementContent {
    if (node === null) return { inner: null };
    if (!(node instanceof ListNode || node instanceof ObjectNode)) {
      const type = this.#scalarType(node, declared);
      return { type, inner: this.#gapFor(node) ?? this.#escape(textOf(node) ?? "", SPECIAL_IN_TEXT) };
    }
    if (node instanceof ObjectNode && node.keys[0] === TYPE_KEY && !node.plans?.[0])
      return this.#tagged(node, declared);
    const inner = this.#gapFor(node) ?? (node instanceof ListNode ? this.#items(node, 0) : this.#members(node, 0));
    // With no plan, or with no tag and nothing inside, only the type shows a list from a dictionary or from text.
    const isUnclear = !node.plan || (!inner && declared?.kind === "union" && declared.discriminator === undefined);
    const type = node instanceof ListNode ? ANY_LIST : `ArrayOf${ANY_ENTRY}`;
    return { type: isUnclear ? this.#qualify(ARRAYS, type) : undefined, inner };
  }

  #scalarType(node: Node, declared: Plan | undefined): string | undefined {
    const isQuoted = node instanceof Token && node.quoted;
    if (declared?.kind !== "unknown") {
      const isUnclear = isQuoted && (this.options.excludeTypeInfo || !declared || hasMixedTypes(declared));
      return isUnclear ? this.#qualify(SCHEMA, "string") : undefined;
    }
    return this.#qualify(SCHEMA, node instanceof Token && !isQuoted ? literalType(node.text) : "string");
  }

  #tagged(node: ObjectNode, declared: Plan | undefined): ElementContent {
    const variants =
      declared?.kind === "union" ? declared.variants : declared?.kind === "unknown" ? declared.types : [];
    const type = this.#typeNamed(textOf(node.values[0]) ?? "", variants);
    if (node.plan) return { type, inner: this.#members(node, 1) };
    const [value = null, plan] = [node.values[1], node.plans?.[1]];
    if (!this.#needsBox(value, plan)) return { type, inner: this.#content(value, plan).inner };
    return { type, inner: this.#child(encodeName(VALUE_KEY), () => this.#content(value, plan)) };
  }

  /** Whether a variant needs an element of its own, as it does for a type of its own. */
  #needsBox(node: Node, plan: Plan | undefined): boolean {
    if (node === null || plan?.kind === "unknown") return true;
    if (node instanceof ObjectNode) return node.keys.some((key) => key === TYPE_KEY || key === VALUE_KEY);
    return !(node instanceof ListNode) && this.#scalarType(node, plan) !== undefined;
  }

  /** .NET's spelling, where that still picks the same variant. */
  #typeNamed(name: string, variants: readonly Variant[]): string {
    const { space, local } = splitTypeName(name);
    if (!space || variantNamed(variants, local) !== variantNamed(variants, name)) return encodeName(name);
    return this.#qualify(CONTRACTS + space, local);
  }

  #items({ values, plans }: ListNode, start: number): string {
    let printed = "";
    values.forEach((value, index) => {
      const plan = plans?.[index] as Plan;
      printed += this.#part(this.#qualify(namespaceOf(plan), contractName(plan)), value, plan, start + index);
    });
    return printed;
  }

  #members(node: ObjectNode, first: number): string {
    return node.plan?.kind === "object" ? this.#fields(node, node.plan, first) : this.#entries(node);
  }

  /** .NET skips a field that is not in alphabetical order. */
  #fields({ keys, values, plans, entries }: ObjectNode, plan: ObjectPlan, first: number): string {
    const members = keys.map((key, index) => ({ name: textOf(key) ?? "", index })).slice(first);
    const declared = members.splice(0, members.length - entries).sort((a, b) => (a.name < b.name ? -1 : 1));
    let printed = "";
    for (const { name, index } of [...declared, ...members]) {
      const key = plan.fields[indexOfFields(plan.fields).find(name) ?? -1]?.key ?? name;
      printed += this.#part(this.#qualify(namespaceOf(plan), name), values[index], plans?.[index], key);
    }
    return printed;
  }

  #entries({ keys, values, plans, plan }: ObjectNode): string {
    const dictionary = plan && isDictionary(plan) ? plan : undefined;
    const name = this.#qualify(ARRAYS, dictionary ? entryName(dictionary) : ANY_ENTRY);
    let printed = "";
    keys.forEach((key, index) => {
      const step = typeof key === "string" ? key : index;
      printed += this.#child(name, () => ({
        inner:
          this.#part(this.#qualify(ARRAYS, "Key"), key, dictionary?.key, step) +
          this.#part(this.#qualify(ARRAYS, "Value"), values[index], plans?.[index], step),
      }));
    });
    return printed;
  }

  #qualify(namespace: string | undefined, name: string): string {
    if (namespace === undefined || namespace === this.namespace) return encodeName(name);
    const prefix =
      this.#prefixes.get(namespace) ??
      (namespace === SCHEMA ? "xs" : namespace === ARRAYS ? ARRAYS_PREFIX : `n${this.#prefixes.size + 1}`);
    this.#prefixes.set(namespace, prefix);
    return `${prefix}:${encodeName(name)}`;
  }

  #escape(text: string, special: RegExp): string {
    const [forbidden] = FORBIDDEN.exec(text) ?? [];
    if (forbidden === undefined) return text.replace(special, (char) => ESCAPES[char] as string);
    const code = forbidden.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    throw textError("Unrepresentable", `XML cannot carry the character U+${code}`, { path: [...this.#path] });
  }
}

function literalType(text: string): string {
  if (text === "true" || text === "false") return "boolean";
  if (!/^-?\d+$/.test(text) || text === "-0") return "double";
  const size = Math.abs(Number(text));
  return size < 2 ** 31 ? "int" : size < 2 ** 63 ? "long" : "decimal";
}
