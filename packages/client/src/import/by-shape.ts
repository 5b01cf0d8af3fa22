// Remembers an answer for all the cells that differ only in their digits. A file has millions of cells and few shapes.

const [ZERO, ONE, NINE] = [0x30, 0x31, 0x39];
const MAX_NODES = 100_000;

/** A tree by character, since making a shape's text to look it up would take several times as long. */
interface ShapeNode<Answer> {
  readonly next: (ShapeNode<Answer> | undefined)[];
  known: { readonly answer: Answer } | undefined;
}

/** A shape has `1` for each digit, but for a zero that begins a run of digits. */
export class ByShape<Answer> {
  #root = newNode<Answer>();
  #nodes = 0;

  get(cell: string): { readonly answer: Answer } | undefined {
    let node: ShapeNode<Answer> | undefined = this.#root;
    for (let at = 0, code = 0; node && at < cell.length; at++) node = node.next[(code = shapeCode(cell, at, code))];
    return node?.known;
  }

  /** Keeps the answer for the cell's shape, and returns it. */
  add(cell: string, answerOf: (shape: string) => Answer): Answer {
    if ((this.#nodes += cell.length) > MAX_NODES) [this.#root, this.#nodes] = [newNode(), 0];
    let [node, shape] = [this.#root, ""];
    for (let at = 0, code = 0; at < cell.length; at++) {
      node = node.next[(code = shapeCode(cell, at, code))] ??= newNode();
      shape += String.fromCharCode(code);
    }
    return (node.known = { answer: answerOf(shape) }).answer;
  }
}

function newNode<Answer>(): ShapeNode<Answer> {
  return { next: [], known: undefined };
}

function shapeCode(cell: string, at: number, previous: number): number {
  const code = cell.charCodeAt(at);
  const followsDigit = previous === ZERO || previous === ONE;
  return code <= NINE && (code > ZERO || (code === ZERO && followsDigit)) ? ONE : code;
}
