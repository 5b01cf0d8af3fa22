// Needs `soffice` on the PATH.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, it } from "vitest";
import * as z from "zod";
import { fromXlsx, toXlsx, writeXlsx } from "../../src/xlsx/index.js";
import { SAMPLES, Sample } from "./samples.js";
import { bytesOf } from "./support.js";

const folder = mkdtempSync(join(tmpdir(), "aerogram-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

/** Opens a workbook in LibreOffice, and returns what that saves through an export filter. */
function saveAs(bytes, filter) {
  writeFileSync(join(folder, "book.xlsx"), bytes);
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile")).href}`;
  const flags = [profile, "--headless", "--convert-to", filter, "--outdir", "saved", "book.xlsx"];
  execFileSync("soffice", flags, { cwd: folder, stdio: "pipe", env: { ...process.env, LC_ALL: "C.UTF-8" } });
  return readFileSync(join(folder, "saved", `book.${filter.split(":")[0]}`));
}

/** Commas and UTF-8, with each cell as it is shown, and quotes around those that are text. */
const AS_SHOWN = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,true,false,true";

it("shows each value in its type, and runs no text", () => {
  const [, ...lines] = String(saveAs(toXlsx(z.array(Sample), SAMPLES), AS_SHOWN)).split("\n");
  expect(lines).toEqual([
    '"=1+1",123456789012345,0.125,"7304918273645091234",12.50,TRUE,2024-03-31 02:30:00,2024-02-29,08:20:00,36:00:00,"[a,b]"," R&D <東京> 📦 "',
    '"00731","1234567890123456",-1.5,5,"0.1234567890123456789",FALSE,"1899-12-31",1900-03-01,23:59:59,0:00:01,"[]","two',
    'lines _x0041_"',
    "",
  ]);
});

it("saves a streamed workbook as one that reads back equal", async () => {
  const rows = Array.from({ length: 3000 }, (_, index) => SAMPLES[index % 2]);
  const saved = saveAs(await bytesOf(writeXlsx(Sample, rows)), "xlsx");
  expect(fromXlsx(z.array(Sample), saved)).toEqual(rows);
});

it("shows the header in bold", () => {
  const page = String(saveAs(toXlsx(z.array(Sample), SAMPLES), "html"));
  expect(page).toMatch(/<b>(?:<font[^>]*>)?count</);
  expect(page.match(/<b>/g)).toHaveLength(12);
});
