import { message, streamOf } from "@aerogram/contract";
import * as z from "zod";
import { Row, Small } from "./rows.mjs";

export const SaveOrder = message("SaveOrder", { route: "POST /orders", request: Small, response: Small });

export const ImportRows = message("ImportRows", {
  request: streamOf(Row),
  response: z.object({ count: z.int(), checksum: z.int() }),
});

export const ExportRows = message("ExportRows", {
  method: "GET",
  request: z.object({ count: z.int() }),
  response: z.array(Row),
});
