import type { Plan } from "../../plan/types.js";
import type { TypedCell } from "../../table/record.js";
import { DeferredToken, type Node } from "../../tree/nodes.js";

/** A cell whose value depends on the type of its field, as a number's digits and a date's spelling do. */
export abstract class ConvertedCell implements TypedCell {
  abstract get type(): TypedCell["type"];
  abstract get text(): string;

  /** Where the variants of a union differ, the field's type is known only once the row's variant is. */
  nodeFor(plan: Plan | undefined): Node {
    return plan ? this.#open(plan) : new DeferredToken(this.text, (chosen) => this.#open(chosen));
  }

  /** `z.preprocess` does its own converting. */
  #open(plan: Plan | undefined): Node {
    return this.convert(plan?.zodParts.preprocess ? undefined : plan);
  }

  /** Without a plan, the cell keeps its own type. */
  abstract convert(plan: Plan | undefined): Node;
}
