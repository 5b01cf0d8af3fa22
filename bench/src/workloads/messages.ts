import { message, streamOf } from "@aerogram/contract";
import * as z from "zod";
import { Order, Row } from "./rows.js";

export const SaveOrder = message("SaveOrder", { route: "POST /orders", request: Order, response: Order });

export const ChangeOrder = message("ChangeOrder", { route: "POST /orders/{id}", request: Order, response: Order });

export const ImportRows = message("ImportRows", {
  request: streamOf(Row),
  response: z.object({ count: z.int(), checksum: z.int() }),
});

export const ExportRows = message("ExportRows", {
  method: "GET",
  request: z.object({ count: z.int() }),
  response: z.array(Row),
});
