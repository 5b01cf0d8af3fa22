import { resource } from "@aerogram/autoquery/messages";
import { message } from "@aerogram/contract";
import * as z from "zod";

const request = z.object({ text: z.string() });
// Any object fits, so validation cannot show that another message answered.
const response = request.partial();

export const Rows = resource("Row", z.object({ id: z.int() }), { route: "/rows", key: "id" });
export const ListNotes = message("ListNotes", { route: "GET /notes", response });
export const GetNote = message("GetNote", { route: "GET /notes/{id}", request: z.object({ id: z.int() }), response });
export const Add = message("Add", { route: "POST /notes", request, response });
export const Replace = message("Replace", { route: "PUT /notes", request, response });
export const Touch = message("Touch", { route: "GET,POST /touch" });
export const AddAndShow = message("AddAndShow", {
  route: "POST /add",
  request: request.extend({ status: z.int() }),
  response,
});

/** Matches the row 2 alone, and is too long for a URL. */
export const longQuery = Rows.query({ idIn: [2, ...Array.from({ length: 500 }, (_, n) => 10_000 + n)] });
