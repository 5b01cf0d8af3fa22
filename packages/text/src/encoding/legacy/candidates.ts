// The encodings that people's files come in, and the languages that each is used for.
import { CENTRAL, ESTONIAN, GERMAN, LATVIAN, LITHUANIAN, TURKISH, VIETNAMESE, WESTERN } from "./languages.js";
import { eastAsianScript, type LanguageGroup, latinLanguages, ownScript } from "./oddness.js";

export interface CandidateEncoding {
  readonly name: string;
  readonly languages: LanguageGroup;
  /** How much rarer its files are than those in Windows-1252. */
  readonly rarity: number;
  /** Matches the two bytes, as Latin-1, of a character that the encoding keeps among its rare ones. */
  readonly rareBytes?: RegExp;
}

let candidates: readonly [CandidateEncoding, ...CandidateEncoding[]] | undefined;

/** Windows-1252 is first. Of two others that fit alike, the earlier is likelier. */
export function candidateEncodings(): readonly [CandidateEncoding, ...CandidateEncoding[]] {
  if (candidates) return candidates;
  const western = latinLanguages(Object.values(WESTERN));
  const central = latinLanguages([...Object.values(CENTRAL), GERMAN]);
  const turkish = latinLanguages([TURKISH, GERMAN]);
  const cyrillic = ownScript("а-яёєіїґўђјљњћџ", "оеаинтсрвлкмдпуі", "^[ъыь]|[аеиоуыэюя][ъыь]|[^аеёиіїоуыэюяєъь]{5}");
  const greek = ownScript("ά-ώΐ", "αοιετσςνηυρπκμλάέίόή", "ς.|[άέήίόύώ].*[άέήίόύώ]");
  const japanese = eastAsianScript("\u3040-\u30ff\u4e00-\u9fff");
  const chinese = eastAsianScript("\u4e00-\u9fff");
  return (candidates = [
    { name: "windows-1252", languages: western, rarity: 0 },
    { name: "windows-1250", languages: central, rarity: 0.45 },
    { name: "windows-1254", languages: turkish, rarity: 0.3 },
    { name: "macintosh", languages: western, rarity: 0.5 },
    { name: "cp850", languages: western, rarity: 0.5 },
    { name: "cp437", languages: western, rarity: 0.6 },
    { name: "iso-8859-2", languages: central, rarity: 0.6 },
    { name: "cp852", languages: central, rarity: 1 },
    { name: "cp857", languages: turkish, rarity: 1 },
    { name: "windows-1257", languages: latinLanguages([LATVIAN, LITHUANIAN, ESTONIAN]), rarity: 1 },
    { name: "windows-1258", languages: latinLanguages([VIETNAMESE]), rarity: 1.5 },
    { name: "iso-8859-15", languages: western, rarity: 0.75 },
    { name: "windows-1251", languages: cyrillic, rarity: 0.5 },
    { name: "koi8-r", languages: cyrillic, rarity: 1 },
    { name: "cp866", languages: cyrillic, rarity: 1 },
    { name: "windows-1253", languages: greek, rarity: 1 },
    { name: "windows-1255", languages: ownScript("\u05d0-\u05ea", "יוהלרמתבאשנםן", "[ךםןףץ]."), rarity: 1 },
    { name: "windows-1256", languages: ownScript("\u0621-\u06cc", "اليمونرتبةدع", "[ةى]."), rarity: 1 },
    {
      name: "windows-874",
      languages: ownScript(
        "\u0e01-\u0e4c",
        "\u0e01\u0e07\u0e14-\u0e19\u0e21-\u0e49",
        "^[\u0e30-\u0e39\u0e47-\u0e4c]|[\u0e40-\u0e44]$",
      ),
      rarity: 1.5,
    },
    { name: "shift_jis", languages: japanese, rarity: 0.75, rareBytes: /^[\x99-\x9f\xe0-\xfc]/ },
    { name: "euc-kr", languages: eastAsianScript("가-힣"), rarity: 0.75, rareBytes: /^[^\xa1-\xc8]|[^\xa1-\xfe]$/ },
    { name: "gbk", languages: chinese, rarity: 0.8, rareBytes: /^[^\xa1-\xa3\xb0-\xd7]|[^\xa1-\xfe]$/ },
    { name: "big5", languages: chinese, rarity: 1, rareBytes: /^[^\xa1-\xc6]/ },
    { name: "euc-jp", languages: japanese, rarity: 1, rareBytes: /^[\xd0-\xfe]/ },
  ]);
}
