/** What a parser returns for text that it cannot take. Returned, not thrown: unions try parsers in turn. */
export class ParseFailure {
  /** @param reason Replaces "expected …", where there is more to say. */
  constructor(readonly reason?: string) {}
}

export const UNPARSABLE: ParseFailure = /* @__PURE__ */ new ParseFailure();
