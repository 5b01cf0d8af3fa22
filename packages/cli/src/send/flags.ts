import type { SpreadsheetFlags } from "../common/spreadsheet.js";

export interface SendFlags extends SpreadsheetFlags {
  batchSize: number;
  rejects?: string;
  restart?: boolean;
  resendUnknown?: boolean;
  wait: number;
  token?: string;
  user?: string;
  header?: Record<string, string>;
}

/** The arguments of `aerogram send`. */
export interface SendArguments {
  readonly path: string;
  readonly url: string;
  readonly name: string;
  readonly flags: SendFlags;
}
