import type { AuthRequirement, MessageInfo } from "@aerogram/contract";
import type { Context, MessageContext } from "../types/context.js";
import type { Stage } from "../types/handlers.js";
import { addWithUndo, type Undo } from "../types/undo.js";

/** A filter of any stage. The stages that have no value to show pass `undefined`. */
export type StageFilter = (value: unknown, ctx: Context) => unknown;

/** The filters that apply to one message, by stage. */
export type FilterChains = Readonly<Record<Stage, readonly StageFilter[]>>;

/** Refuses, by throwing, a caller who does not meet a message's `auth`. */
export type AuthEnforcer = (requirement: AuthRequirement, ctx: MessageContext) => unknown;

interface FilterEntry {
  readonly stage: Stage;
  readonly messageName: string | undefined;
  readonly filter: StageFilter;
}

const STAGES: readonly Stage[] = ["receive", "authenticate", "authorize", "request", "response", "error", "send"];
const STAGES_WITH_VALUE: readonly Stage[] = ["request", "response", "error"];

/** The filters of a host. Within a stage they run in the order in which they were added. */
export class FilterRegistry {
  readonly #entries: FilterEntry[] = [];
  readonly #enforcers: AuthEnforcer[] = [];
  readonly #chains = new Map<MessageInfo | undefined, FilterChains>();
  readonly #changed = () => this.#chains.clear();

  add(stage: Stage, message: MessageInfo | undefined, given: (...args: never[]) => unknown): Undo {
    if (!STAGES.includes(stage)) {
      throw new TypeError(`There is no stage "${stage}". The stages are ${STAGES.join(", ")}`);
    }
    const filter: StageFilter = STAGES_WITH_VALUE.includes(stage)
      ? (given as StageFilter)
      : (_, ctx) => given(ctx as never);
    return addWithUndo(this.#entries, { stage, messageName: message?.name, filter }, this.#changed);
  }

  addEnforcer(enforcer: AuthEnforcer): Undo {
    return addWithUndo(this.#enforcers, enforcer, this.#changed);
  }

  /** Throws if nothing would enforce a message's `auth`. */
  assertEnforced(message: MessageInfo): void {
    if (!message.auth || this.#enforcers.length) return;
    throw new Error(`${message.name} declares auth, but no plugin enforces it. Add auth() from @aerogram/auth`);
  }

  chainsOf(message: MessageInfo | undefined): FilterChains {
    let chains = this.#chains.get(message);
    if (!chains) this.#chains.set(message, (chains = this.#build(message)));
    return chains;
  }

  #build(message: MessageInfo | undefined): FilterChains {
    const chains = Object.fromEntries(STAGES.map((stage) => [stage, [] as StageFilter[]])) as Record<
      Stage,
      StageFilter[]
    >;
    if (message?.auth) {
      const requirement = message.auth;
      // The enforcing plugin may have been removed since the host started.
      if (!this.#enforcers.length) chains.authorize.push(() => this.assertEnforced(message));
      for (const enforce of this.#enforcers)
        chains.authorize.push((_, ctx) => enforce(requirement, ctx as MessageContext));
    }
    for (const { stage, messageName, filter } of this.#entries) {
      if (messageName === undefined || messageName === message?.name) chains[stage].push(filter);
    }
    return chains;
  }
}
