// Finds the journal of an earlier run, and decides whether this run goes on with it.
import { createHash, scryptSync } from "node:crypto";
import { realpath, stat } from "node:fs/promises";
import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";
import { FLAG_OPTIONS, SPELLING_FLAGS } from "../common/csv-flags.js";
import { CommandError } from "../common/errors.js";
import { STANDARD_INPUT } from "../common/input.js";
import type { SendArguments, SendFlags } from "./flags.js";
import { type ImportFacts, Journal } from "./journal.js";

export interface JournalPlaces {
  /** Names the import on this machine. */
  readonly id: string;
  readonly isPipe: boolean;
  readonly paths: readonly string[];
}

export type ImportIdentity = Required<Pick<ImportFacts, "content" | "layout" | "spelling" | "caller">>;

/** Beside the file, or else in the user's own folder. A pipe is known only by what came through it. */
export async function journalPlacesOf(
  { path, url, name, flags }: SendArguments,
  content: string,
): Promise<JournalPlaces> {
  const isPipe = path === STANDARD_INPUT || !(await stat(path)).isFile();
  const file = isPipe ? undefined : await realpath(path);
  const target = [new URL(url).href.replace(/\/+$/, ""), name.toLowerCase(), flags.sheet];
  const id = hashOf([file ?? content, target]).slice(0, 24);
  const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  const own = join(XDG_STATE_HOME || LOCALAPPDATA || join(homedir(), ".local", "state"), "aerogram", `${id}.journal`);
  const beside = file && join(dirname(file), `.${basename(file)}.${hashOf(target).slice(0, 8)}.journal`);
  return { id, isPipe, paths: beside ? [beside, own] : [own] };
}

export async function hashOfContent(chunks: AsyncIterable<Buffer>): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest("hex");
}

export function identityOf(flags: SendFlags, content: string): ImportIdentity {
  const given = (options: readonly (keyof SendFlags)[]): string =>
    JSON.stringify(Object.fromEntries(options.map((option) => [option, flags[option]])));
  return {
    content,
    layout: given(FLAG_OPTIONS.filter((option) => !SPELLING_FLAGS.some((each) => each === option))),
    spelling: given(SPELLING_FLAGS),
    caller: callerOf(flags, content),
  };
}

/**
 * Empties the journal unless this run is to go on with it, and returns what there is to say about that. Throws where
 * either could double rows.
 */
export async function chooseStart(
  journal: Journal,
  identity: ImportIdentity,
  command: SendArguments,
): Promise<string | undefined> {
  if (!command.flags.restart) journal.assertReadable();
  if (command.flags.restart || !journal.hasEntries) {
    await journal.discard();
    return undefined;
  }

  const { content, layout, caller, isFinished } = journal.facts;
  const change =
    content !== identity.content
      ? "has changed"
      : layout !== identity.layout
        ? "is read with other flags"
        : isFinished && caller !== identity.caller && "goes with other credentials or headers";
  if (change && isFinished) {
    await journal.discard();
    return `the file ${change} since it was last sent, so all of it is sent`;
  }
  if (change) {
    const remedy = "Undo that to go on. --restart sends every row afresh, those that have landed too.";
    throw new CommandError(`the file ${change} since a part of it was sent. ${remedy}`);
  }
  if (!isFinished && (await wasRestSent(journal.facts, command))) {
    const remedy = "Send that file again to go on. --restart sends every row afresh, those that have landed too.";
    throw new CommandError(`the rest of the file has been sent from ${journal.facts.rejects}. ${remedy}`);
  }
  return undefined;
}

async function wasRestSent({ rejects, leftRowsAt }: ImportFacts, command: SendArguments): Promise<boolean> {
  if (!rejects || !leftRowsAt) return false;
  const asCsv = { ...command, path: rejects, flags: { ...command.flags, sheet: undefined } };
  const places = await journalPlacesOf(asCsv, "").catch(() => undefined);
  return ((await Journal.read(places?.paths ?? [])).facts.startedAt ?? 0) >= leftRowsAt;
}

/** A slow hash, since a header may hold a password. */
function callerOf({ token, user, header }: SendFlags, salt: string): string {
  if (!(token ?? user ?? header)) return "";
  return scryptSync(
    JSON.stringify([
      token,
      user,
      Object.entries(header ?? {})
        .map(String)
        .sort(),
    ]),
    salt,
    12,
  ).toString("hex");
}

function hashOf(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex");
}
