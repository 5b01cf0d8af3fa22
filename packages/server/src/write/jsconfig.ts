import type { TextOptions } from "@aerogram/text";

type Setting = (value: string) => TextOptions | undefined;

const flag =
  (options: (on: boolean) => TextOptions | undefined): Setting =>
  (value) =>
    options(value !== "false" && value !== "0");

/** Entries are named by all their spellings, short and long. */
function table<Value>(entries: Record<string, Value>): ReadonlyMap<string, Value> {
  return new Map(Object.entries(entries).flatMap(([names, value]) => names.split(" ").map((name) => [name, value])));
}

const CASES = table<TextOptions>({
  "cc camelcase": { textCase: "camelCase" },
  "pc pascalcase": { textCase: "PascalCase" },
  "sc snakecase": { textCase: "snake_case" },
  "d default": { textCase: undefined },
});

const DATES = table<TextOptions>({
  "iso8601 iso8601dt iso8601datetime": { dates: "iso" },
  "ut unixtime": { dates: "unix" },
  "utm unixtimems": { dates: "unixMs" },
  "to timestampoffset dcjsc dcjscompatible": { dates: "wcf" },
});

const SETTINGS = table<Setting>({
  "inv includenullvalues": flag((on) => ({ includeNullValues: on })),
  "teai treatenumasinteger": flag((on) => ({ enumsAsNumbers: on })),
  "iti includetypeinfo": flag((on) => ({ includeTypeInfo: on })),
  "eti excludetypeinfo": flag((on) => ({ excludeTypeInfo: on })),
  "i pp indent prettyprint": flag((on) => ({ indent: on })),
  "eccn emitcamelcasenames": flag((on) => CASES.get(on ? "cc" : "d")),
  "epcn emitpascalcasenames": flag((on) => CASES.get(on ? "pc" : "d")),
  "elun emitlowercaseunderscorenames": flag((on) => CASES.get(on ? "sc" : "d")),
  "tc textcase": (value) => CASES.get(value),
  "dh datehandler": (value) => DATES.get(value),
});

/** Reads `?jsconfig=inv,dh:ut`. As in ServiceStack, case does not matter and unknown settings are ignored. */
export function parseJsConfig(text: string): TextOptions {
  const options: TextOptions = {};
  for (const setting of text.toLowerCase().split(",")) {
    const [name = "", value = ""] = setting.split(":").map((part) => part.trim());
    Object.assign(options, SETTINGS.get(name)?.(value));
  }
  return options;
}
