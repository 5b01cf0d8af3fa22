import { FLAG_OPTIONS, hyphenated } from "./csv-flags.js";

export const EXIT = { failed: 1, usage: 2, rejected: 3 } as const;

/** An error whose message is written for the user, with the exit code that it causes. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly exitCode: number = EXIT.failed,
  ) {
    super(message);
  }
}

const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EISDIR: "this is a folder",
  EACCES: "permission denied",
  ENOSPC: "the disk is full",
};

/** Options whose names are plain words too are taken for options only after these. */
const OPTION_NAME = new RegExp(
  String.raw`\b(?:(?<=\boptions? |\bwith |\bskipLines and )(?:${FLAG_OPTIONS.join("|")}|sheet)|skipLines|skipFooter)\b`,
  "g",
);

/** The message to print for any error. */
export function errorMessageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  // By name, since loading the class would delay `--help`.
  if (error.name === "TextError") return optionNamesToFlags(error.message);
  return SYSTEM_ERRORS[(error as NodeJS.ErrnoException).code ?? ""] ?? error.message;
}

/** Spells the library's options as flags. */
export function optionNamesToFlags(text: string): string {
  return text.replace(OPTION_NAME, (name) => `--${hyphenated(name)}`);
}

/** Runs `work`, and puts a file's name in front of what goes wrong. */
export async function withFileInErrors<Result>(file: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof CommandError ? error : new CommandError(`${file}: ${errorMessageOf(error)}`);
  }
}
