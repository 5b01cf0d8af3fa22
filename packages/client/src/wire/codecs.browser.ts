// Most pages never stream rows, or read rows with fields beside them. That code is loaded by the first call that does.
import { fromJson, planOf, toJson } from "@aerogram/text/core";
import type * as Codecs from "./codecs.js";
import { failToLoad } from "./load-failure.js";

const load = () => import("./on-demand.js").catch(failToLoad);

export const clientJson: typeof Codecs.clientJson = {
  name: "json",
  mediaType: "application/json",

  codec(schema, options) {
    // Throws if no text can carry the schema, as making any codec does.
    planOf(schema);
    return {
      encode: (value) => new TextEncoder().encode(toJson(schema, value, options)),
      decode: (input) => fromJson(schema, input, options),
    };
  },

  async *readRows(row, source, options) {
    yield* (await load()).readJsonRows(row, source, options);
  },

  writeRows(row, rows, options) {
    const reader = load().then(({ writeJsonRows }) => writeJsonRows(row, rows, options).getReader());
    return new ReadableStream({
      async pull(controller) {
        const { done, value } = await (await reader).read();
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: async (reason) => (await reader).cancel(reason),
    });
  },
};

export const loadFromParts: typeof Codecs.loadFromParts = async () => (await load()).fromParts;
