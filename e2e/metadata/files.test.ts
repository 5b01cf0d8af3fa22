// Messages with files, as the OpenAPI document and the generated code describe them.
import { JsonServiceClient } from "@aerogram/client";
import { message } from "@aerogram/contract";
import { metadata } from "@aerogram/metadata";
import { AppHost } from "@aerogram/server";
import { Validator } from "@seriousme/openapi-schema-validator";
import { expect, test } from "vitest";
import * as z from "zod";
import { file, shown } from "../files/support.js";
import { compile } from "../support/compile.js";
import { load } from "./support.js";

const Photo = z.file().min(1).max(5000).mime(["image/png", "image/gif"]).describe("The front");
const SetPhoto = message("SetPhoto", {
  route: "POST /photos/{id}",
  request: z.object({ id: z.int(), photo: Photo, more: z.array(z.file()).optional() }),
  response: z.file(),
});
const PutPdf = message("PutPdf", {
  route: "PUT /pdf",
  request: z.object({ pdf: z.file().mime("application/pdf") }),
  body: "pdf",
});

const host = new AppHost({ plugins: [metadata()] }).handle(SetPhoto, ({ photo }) => photo).handle(PutPdf, () => {});
const text = async (path) => (await host.fetch(path)).text();

test("OpenAPI has a multipart form, binary bodies, and no batches", async () => {
  const document = JSON.parse(await text("/openapi.json"));
  expect(await new Validator().validate(document)).toEqual({ valid: true });
  expect(Object.keys(document.paths)).toEqual(["/photos/{id}", "/pdf"]);
  const binary = { type: "string", format: "binary" };
  const { requestBody, responses } = document.paths["/photos/{id}"].post;
  const photo = { ...binary, minLength: 1, maxLength: 5000, description: "The front" };
  expect(requestBody.content).toEqual({
    "multipart/form-data": {
      schema: { type: "object", properties: { photo, more: { type: "array", items: binary } }, required: ["photo"] },
      encoding: { photo: { contentType: "image/png, image/gif" } },
    },
  });
  expect(responses[200].content).toEqual({ "*/*": { schema: binary } });
  expect(document.paths["/pdf"].put.requestBody.content).toMatchObject({ "application/pdf": { schema: binary } });
});

test("the generated code compiles, and its messages carry files", { timeout: 120_000 }, async () => {
  const files = { "messages.ts": await text("/types/zod"), "dtos.ts": await text("/types/typescript") };
  expect(files["messages.ts"]).toContain('z.file().min(1).max(5000).mime(["image/png", "image/gif"])');
  expect(compile(Object.entries(files)).filter((complaint) => !complaint.startsWith("../"))).toEqual([]);
  const generated = await load(files);
  const photo = file("a.png", "PNG", "image/png");
  const client = new JsonServiceClient("http://localhost", { fetch: host.fetch });
  expect(await shown(await client.send(generated.SetPhoto({ id: 1, photo })))).toBe(await shown(photo));
});

test("types named File and Blob do not hide the standard ones from generated code", { timeout: 120_000 }, async () => {
  const exportTypes = { File: z.object({ path: z.string() }), Blob: z.object({ sha: z.string() }) };
  const other = new AppHost({ plugins: [metadata({ exportTypes })] }).handle(SetPhoto, ({ photo }) => photo);
  const files = {
    "dtos.ts": await (await other.fetch("/types/typescript")).text(),
    "use.ts": `import * as dtos from "./dtos.js";
      export const blob: Blob = new dtos.SetPhoto({ photo: new File([], "a.png") }).createResponse();
      export const own = [new dtos.File({ path: "a" }), new dtos.Blob({ sha: "b" })];`,
  };
  expect(compile(Object.entries(files)).filter((complaint) => !complaint.startsWith("../"))).toEqual([]);
});

test("a message's page states the rules of its files", async () => {
  const page = await text("/metadata/SetPhoto");
  expect(page).toContain("image/png, image/gif, ≥ 1 bytes, ≤ 5000 bytes");
  expect(page).not.toMatch(/SetPhoto\[\]|id="drop"/);
});
