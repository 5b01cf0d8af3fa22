import type { FormatOptions } from "../types/format-options.js";

/** What a caller says of their file in its `Content-Type`, as in `text/csv; decimal=","; date-order=dmy`. */
export function tableOptionsOf(header: string): FormatOptions | undefined {
  const decimal = /;\s*decimal="?([.,])/i.exec(header)?.[1] as FormatOptions["decimal"];
  const dateOrder = /;\s*date-?order="?(dmy|mdy)/i.exec(header)?.[1]?.toLowerCase() as FormatOptions["dateOrder"];
  const sheet = /;\s*sheet=(?:"([^"]*)"|([^;\s]+))/i.exec(header)?.slice(1).join("");
  if (!decimal && !dateOrder && !sheet) return undefined;
  return { ...(decimal && { decimal }), ...(dateOrder && { dateOrder }), ...(sheet && { sheet }) };
}
