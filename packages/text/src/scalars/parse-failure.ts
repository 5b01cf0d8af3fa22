/** What a parser gives for text that it cannot take. Returned, not thrown: unions try parsers in turn. */
export class Refusal {
  /** @param reason Replaces "expected …", where there is more to say. */
  constructor(readonly reason?: string) {}
}

export const REFUSED: Refusal = /* @__PURE__ */ new Refusal();
