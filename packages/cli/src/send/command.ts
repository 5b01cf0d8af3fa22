import { parse, resolve } from "node:path";
import type { ClientOptions } from "@aerogram/client";
import { type Command, InvalidArgumentError, Option } from "commander";
import { CommandError, EXIT } from "../common/errors.js";
import { integerParser, parseHeader, parseUrlArgument } from "../common/flags.js";
import { STANDARD_INPUT, withInput } from "../common/input.js";
import { ProgressBar, pluralize } from "../common/progress.js";
import { type SpreadsheetFlags, spreadsheetOptionsOf, withSpreadsheetFlags } from "../common/spreadsheet.js";
import { readFileBatches } from "./batches.js";
import { RejectsFile } from "./rejects.js";
import type { FatalFailure } from "./sender.js";

interface SendFlags extends SpreadsheetFlags {
  batchSize: number;
  rejects?: string;
  token?: string;
  user?: string;
  header?: Record<string, string>;
}

export function addSendCommand(program: Command): void {
  const command = program
    .command("send")
    .summary("send each row of a CSV file or a workbook to a service")
    .description(
      "Send each row as a call, in CSV batches. Rejected rows are written, with their line and error, to a CSV file " +
        "that can be fixed and sent again.",
    )
    .argument("<file>", "a CSV or xlsx file, or - for standard input")
    .argument("<url>", "where the service is mounted", parseUrlArgument)
    .argument("<message>", "the name of the message, such as CreateProduct", parseMessageName)
    .option("-b, --batch-size <rows>", "rows in one request", integerParser(1), 1000)
    .option("-r, --rejects <file>", "default: <file>.rejected.csv, or standard output (-) for standard input")
    .addOption(new Option("--token <token>", "a bearer token").env("AEROGRAM_TOKEN"))
    .addOption(new Option("-u, --user <name:password>", "Basic authorization").env("AEROGRAM_USER"))
    .option("-H, --header <name: value>", "a header for every request (repeatable)", parseHeader)
    .addHelpText("after", "\nExample:\n  aerogram send products.csv http://localhost:3001 CreateProduct");
  withSpreadsheetFlags(command).action(send);
}

async function send(path: string, url: string, name: string, flags: SendFlags): Promise<void> {
  const rejects = new RejectsFile(flags.rejects ?? defaultRejectsPath(path));
  if (path !== STANDARD_INPUT && resolve(rejects.path) === resolve(path)) {
    throw new CommandError("--rejects cannot be the file that is being sent", EXIT.usage);
  }
  const options = spreadsheetOptionsOf(flags);
  // Loaded only now, so that the other commands start quickly.
  const { createBatchSender } = await import("./sender.js");
  const sendBatch = createBatchSender(url, name, clientOptionsOf(flags), options);
  const progress = new ProgressBar();
  let accepted = 0;
  let stop: FatalFailure | undefined;

  await withInput(path, { twice: true, progress }, async (read) => {
    for await (const batch of readFileBatches(read, options, flags.batchSize, progress)) {
      if (stop) for (const row of batch.rows) row.error ??= "Not sent";
      else stop = await sendBatch(batch);
      accepted += batch.rows.filter(({ error }) => error === undefined).length;
      if (stop && !accepted) {
        throw new CommandError(`no row was confirmed. ${stop.reason}`);
      }
      progress.rows += batch.rows.length;
      await rejects.add(batch);
    }
  });

  const place = rejects.path === "-" ? "on standard output" : `in ${rejects.path}`;
  if (stop) {
    const summary = `${pluralize(accepted, "row")} accepted; the other ${rejects.count.toLocaleString("en")} are ${place}.`;
    throw new CommandError(`stopped at line ${stop.line}. ${stop.reason}\n${summary}`);
  }
  const tally = `${pluralize(accepted, "row")} accepted`;
  if (rejects.count)
    throw new CommandError(`${tally}, ${rejects.count.toLocaleString("en")} rejected: ${place}`, EXIT.rejected);
  console.error(tally);
}

function defaultRejectsPath(path: string): string {
  return path === STANDARD_INPUT ? "-" : `${path.slice(0, path.length - parse(path).ext.length)}.rejected.csv`;
}

function clientOptionsOf({ token, user, header }: SendFlags): ClientOptions {
  const [userName, ...password] = user?.split(":") ?? [];
  return { bearerToken: token, userName, password: user && password.join(":"), headers: header };
}

function parseMessageName(text: string): string {
  if (/^[\p{L}_][\p{L}\p{N}_-]*$/u.test(text)) return text;
  throw new InvalidArgumentError("Expected a name such as CreateProduct.");
}
