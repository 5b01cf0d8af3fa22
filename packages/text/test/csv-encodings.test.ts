// Bytes that are not UTF-8. The samples were encoded with Python's codecs.
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { fromCsv, readCsv } from "../src/index.js";
import { drain } from "./support/outcome.js";
import { readEveryWay } from "./support/tables.js";

const Row = z.object({ v: z.string() });
const fileOf = (hex: string) =>
  Buffer.concat([Buffer.from('v\nplain\n"'), Buffer.from(hex, "hex"), Buffer.from('"\n')]);
const rowsOf = (v: string) => [{ v: "plain" }, { v }];
const BEYOND_LATIN_1 = {
  "€": 0x80,
  "„": 0x84,
  "…": 0x85,
  Š: 0x8a,
  "’": 0x92,
  "“": 0x93,
  "”": 0x94,
  "–": 0x96,
  "—": 0x97,
  "™": 0x99,
  š: 0x9a,
  œ: 0x9c,
  ž: 0x9e,
};
const western = (text: string) => Buffer.from(Array.from(text, (each) => BEYOND_LATIN_1[each] ?? each.charCodeAt(0)));

describe("another encoding", () => {
  it.each([
    ["windows-1250", "4d69636861b3", "Michał"],
    ["windows-1250", "476461f1736b", "Gdańsk"],
    ["windows-1250", "4a69f8ed2044766ff8e16b", "Jiří Dvořák"],
    ["windows-1250", "4779f572", "Győr"],
    ["windows-1250", "506574726f7669e6", "Petrović"],
    ["windows-1250", "427563757265ba7469", "Bucureşti"],
    ["iso-8859-2", "a66cb1736b2c2044b162726f7761", "Śląsk, Dąbrowa"],
    ["windows-1254", "4179fe652059fd6c6d617a", "Ayşe Yılmaz"],
    ["windows-1254", "dd7374616e62756c", "İstanbul"],
    ["windows-1257", "4ae26e69732042e7727a69f2f0", "Jānis Bērziņš"],
    ["macintosh", "4b9a6c6e", "Köln"],
    ["macintosh", "476172639261204d75966f7a", "García Muñoz"],
    ["cp850", "4d816c6c6572", "Müller"],
    ["cp850", "4a6f7382205065a461", "José Peña"],
    ["cp852", "9da264ab2c20977769a9746f6b727a79736b61", "Łódź, Świętokrzyska"],
    ["windows-1250", "57699c6e696577736b69", "Wiśniewski"],
    ["windows-1250", "4f6e64f8656a", "Ondřej"],
    ["windows-1250", "506574f56669", "Petőfi"],
    ["windows-1250", "666163747572e3", "factură"],
    ["windows-1250", "4d6968e3696c65736375", "Mihăilescu"],
    ["windows-1254", "59fd6c6d617a", "Yılmaz"],
    ["windows-1254", "41736cfd", "Aslı"],
    ["windows-1254", "46fd7261742c2042616cfd6b65736972", "Fırat, Balıkesir"],
    ["windows-1257", "4b6c616970eb6461", "Klaipėda"],
    ["windows-1257", "52ee6761", "Rīga"],
    ["cp850", "53747261e165", "Straße"],
    ["cp850", "4d616c6d94", "Malmö"],
    ["macintosh", "4e6f916c", "Noël"],
    ["windows-1257", "43e7736973", "Cēsis"],
    ["windows-1251", "c8e2e0ed", "Иван"],
    ["koi8-r", "edcfd3cbd7c1", "Москва"],
    ["cp866", "8caee1aaa2a0", "Москва"],
    ["windows-1253", "c1e8deede1", "Αθήνα"],
    ["shift_jis", "93639286", "田中"],
    ["euc-kr", "bcadbfef", "서울"],
    ["gbk", "cdf5ceb0", "王伟"],
    ["big5", "a578a55fa5ab", "台北市"],
  ])("such as %s is refused by name, and read by option: %#", async (encoding, hex, text) => {
    const message = await readEveryWay(Row, fileOf(hex));
    expect(message).toMatch(/^line 3: .*option encoding/);
    expect(message).toContain(`${encoding} (`);
    expect(await readEveryWay(Row, fileOf(hex), { encoding })).toEqual(rowsOf(text));
  });

  it.each([
    ["cp437", "9b20ab20ce20ea", "¢ ½ ╬ Ω"],
    ["IBM850", "9d20c6", "Ø ã"],
    ["858", "3520d5", "5 €"],
    ["cp737", "809fe3a498", "Αθήνα"],
    ["cp775", "528c6761", "Rīga"],
    ["cp855", "a3a8d6ace1a0a6", "Београд"],
    ["cp857", "49a7648d72", "Iğdır"],
    ["cp860", "53846f", "São"],
    ["cp861", "8da272", "Þór"],
    ["cp862", "998c858d", "שלום"],
    ["cp863", "5175826265632086", "Québec ¶"],
    ["cp865", "539b72656e20af", "Søren ¤"],
  ])("may be the code page %s", async (encoding, hex, text) =>
    expect(await readEveryWay(Row, fileOf(hex), { encoding })).toEqual(rowsOf(text)),
  );

  it("gives out no garbled row before the word that shows it", async () => {
    const { rows, error } = await drain(readCsv(Row, Buffer.from("v\nplain\nPlzn\xec\nDvo\xf8\xe1k\n", "latin1")));
    expect([rows, error.message]).toEqual([[{ v: "plain" }], expect.stringMatching(/^line 3: .*"Dvořák"/)]);
  });

  it("yields to a byte-order mark", () =>
    expect(fromCsv(z.array(Row), Buffer.from("\ufeffv\né\n"), { encoding: "cp850" })).toEqual([{ v: "é" }]));
});

describe("Windows-1252", () => {
  const TEXTS = [
    "Müller, Straße, Zoë, Anaïs, L’Haÿ-les-Roses",
    "Hélène à Besançon, cœur, Nîmes, août, Noël",
    "São João, Conceição, 1º andar, Nº 5, Mª José",
    "Muñoz, ¿Qué?, ¡Sí!, Ávila",
    "Niccolò, Forlì, città, dell’arte, È",
    "Søren, Ærø, Åsa, Bjørn, Næstved, Jyväskylä, Øie",
    "Guðrún, Þórður, Sigurður, Tórshavn, Jõgeva",
    "Friðrik, Auður, Heiða, Þorsteinn, Egilsstaðir, Upplýsingar, Ivã, irmã, amanhã, Veselý",
    "Škoda, Miloš, Kovács, València, Lluís",
    "It’s, O’Brien, d´Artagnan, “quoted”, „zitiert“, wait…, this—that, Mon–Fri",
    "£5, 5€, 20°C, 12 m², 3 µm, ½ cup, 2×4, ±5, Ø12, Acme®, Acme™, ©2024, § 5, CAFÉ, MÜNCHEN",
  ];

  it.each([...TEXTS, ...TEXTS.flatMap((text) => text.split(", "))])("reads %s", async (text) =>
    expect(await readEveryWay(Row, western(`v\nplain\n"${text}"\n`))).toEqual(rowsOf(text)),
  );

  it("reads many languages in one long file, wherever it is cut", async () => {
    const texts = Array.from({ length: 3000 }, (_, index) => TEXTS[index % TEXTS.length]);
    const bytes = western(`v\n${texts.map((text) => `"${text}"\n`).join("")}`);
    const chunks = Array.from({ length: Math.ceil(bytes.length / 997) }, (_, at) =>
      bytes.subarray(at * 997, at * 997 + 997),
    );
    expect(fromCsv(z.array(Row), bytes).map(({ v }) => v)).toEqual(texts);
    expect((await drain(readCsv(Row, chunks))).rows.map(({ v }) => v)).toEqual(texts);
  });
});
