// What a page of the manual tells its reader to do. CONTRIBUTING.md lists the marks that a block of code can have.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../support/examples.js";

export interface Save {
  readonly file: string;
  readonly text: string;
}

export interface Run {
  readonly command: string;
  /** What the page says that it prints, if the page says so. */
  readonly output?: string;
  readonly marks: readonly string[];
  readonly place: string;
}

export type Step = Save | Run;

const BLOCK = /^```(\w+)(.*)\n([\s\S]*?)^```/gm;

export function stepsIn(markdown: string, page: string): Step[] {
  return Array.from(markdown.matchAll(BLOCK)).flatMap<Step>(({ 1: language, 2: info, 3: text, index }) => {
    const marks = info.split(" ").filter(Boolean);
    const place = `${page}:${markdown.slice(0, index).split("\n").length}`;
    if (language === "sh") return [{ command: text, marks, place }];
    if (language === "console") return sessionIn(text).map((run) => ({ ...run, marks, place }));
    const file = /\bfile=(\S+)/.exec(info)?.[1] ?? /^\/\/ ([\w./-]+\.tsx?)\b/.exec(text)?.[1];
    return file ? [{ file, text }] : [];
  });
}

/** A command follows `$ `, and goes on past a backslash. The lines up to the next are its output. */
function sessionIn(text: string) {
  const commands = text.split(/^\$ /m).slice(1);
  return commands.map((part) => {
    const [command] = /^(?:.*\\\n)*.*/.exec(part);
    return { command, output: part.slice(command.length) };
  });
}

export const stepsOf = (page: string): Step[] => stepsIn(readFileSync(join(root, page), "utf8"), page);

export const isRun = (step: Step): step is Run => "command" in step;
