// A page begins with the ordinary lane. The general one, with the row streams, is loaded by the first call that needs it.
import { isOrdinary, type JsonLane, ordinaryLane, planOf } from "@aerogram/text/core";
import type * as Codecs from "./codecs.js";
import { failToLoad } from "./load-failure.js";

let general: JsonLane | undefined;
const load = () => import("./on-demand.js").then((loaded) => (general = loaded), failToLoad);
const ordinary = /* @__PURE__ */ ordinaryLane(load);

export const jsonLane = (): JsonLane => general ?? ordinary;

export const loadCodecsFor: typeof Codecs.loadCodecsFor = ({ request, response = request }, hasTextOptions) =>
  general || (!hasTextOptions && isOrdinary(request) && isOrdinary(response)) ? undefined : load();

export const clientJson: typeof Codecs.clientJson = {
  name: "json",
  mediaType: "application/json",

  codec(schema, options) {
    // Throws if no text can carry the schema, as making any codec does.
    planOf(schema);
    return {
      encode: (value) => new TextEncoder().encode(jsonLane().toJson(schema, value, options)),
      decode: (input) => jsonLane().fromJson(schema, input, options) as never,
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
