import { type CsvOptions, csv, planOf, type Schema, TextError, writeCsv } from "@aerogram/text";
import { builtInType } from "../registry/built-in.js";
import type { Dialect } from "../types/content-type.js";
import type { Context } from "../types/context.js";
import { downloadHeader } from "../write/attachment.js";
import type { Plugin } from "./plugin.js";

/**
 * How CSV for people is read and written. Unless `bom` is set, only a file that a browser navigates to gets a byte-order
 * mark. CSV for programs is always the same.
 */
export type CsvFormatOptions = Omit<CsvOptions, "exact" | "limits" | "onBadRow">;

const EXACT_PARAMETER = /profile="?exact/i;
const FOR_PROGRAMS = (csv as typeof csv & { readonly exact: Dialect }).exact;
// ServiceStack's clients cannot fall back to JSON, and do not tell null from absent.
const FOR_SERVICESTACK: Dialect = { ...FOR_PROGRAMS, options: { ...FOR_PROGRAMS.options, nullAsEmpty: true } };

/** The built-in plugin `csv`: the format, and a filter that makes its responses downloads. Pass it to set options. */
export function csvFormat(options: CsvFormatOptions = {}): Plugin {
  const forPeople = dialectsForPeople(options);
  const type = builtInType(csv, {
    dialect(header, ctx) {
      if (EXACT_PARAMETER.test(header)) return FOR_PROGRAMS;
      if (!isServiceStack(ctx)) return forPeople(header, options.bom ?? isNavigation(ctx));
      // Keeps a shared cache from giving unguarded cells to a spreadsheet.
      ctx.setHeader("vary", "User-Agent");
      return FOR_SERVICESTACK;
    },
    writeRows(row, rows, rowOptions: CsvOptions = {}) {
      if (!rowOptions.nullAsEmpty) assertStreamable(row);
      return writeCsv(row, rows, rowOptions);
    },
  });
  return {
    name: csv.name,
    setup(host) {
      host.contentTypes.register(type);
      host.filter("send", offerAsDownload);
      if (options.bom === undefined) host.filter("send", varyByNavigation);
    },
  };
}

/** A caller can ask for their own decimal mark, as in `text/csv; decimal=","`. */
function dialectsForPeople(options: CsvFormatOptions): (header: string, bom: boolean) => Dialect {
  const dialects = new Map<string, Dialect>();
  return (header, bom) => {
    const decimal = /;\s*decimal="?([.,])/i.exec(header)?.[1] as CsvOptions["decimal"];
    const key = `${decimal} ${bom}`;
    let dialect = dialects.get(key);
    if (!dialect) {
      const settled = { nullAsEmpty: true, ...options, bom, ...(decimal && { decimal }) };
      dialects.set(key, (dialect = { contentType: "text/csv; charset=utf-8", options: settled }));
    }
    return dialect;
  };
}

/** Such a file is bound for Excel, which needs the mark to read UTF-8. Over plain HTTP only `Accept` shows a browser. */
function isNavigation(ctx: Context): boolean {
  return ctx.header("sec-fetch-mode") === "navigate" || /application\/xhtml\+xml/i.test(ctx.header("accept") ?? "");
}

function varyByNavigation(ctx: Context): void {
  if (ctx.format !== csv.name) return;
  const isForPeople = !EXACT_PARAMETER.test(ctx.header("accept") ?? "") && !isServiceStack(ctx);
  if (isForPeople) ctx.setHeader("vary", "Sec-Fetch-Mode");
}

function isServiceStack(ctx: Context): boolean {
  return ctx.header("user-agent")?.startsWith("ServiceStack") ?? false;
}

function offerAsDownload(ctx: Context): void {
  const { format, status = 200, message } = ctx;
  if (format !== csv.name || status >= 300 || !message || ctx.responseHeader("content-disposition")) return;
  ctx.setHeader("content-disposition", downloadHeader(ctx, csv.name));
}

/** Halfway through a stream it is too late to fall back to JSON for a null that an empty cell would lose. */
function assertStreamable(row: Schema): void {
  const plan = planOf(row);
  const field = plan.kind === "object" ? plan.fields.find(({ plan }) => plan.nullable && plan.optional) : undefined;
  if (!field) return;
  throw new TextError("Unsupported", [{ code: "Unsupported", message: "may be null or absent", path: [field.key] }]);
}
