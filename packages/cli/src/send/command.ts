import { type Command, InvalidArgumentError, Option } from "commander";
import { withSpreadsheetFlags } from "../common/csv-flags.js";
import { integerParser, parseHeader, parseUrlArgument } from "../common/flags.js";
import type { SendFlags } from "./flags.js";

export function addSendCommand(program: Command): void {
  const command = program
    .command("send")
    .summary("send each row of a CSV file or a workbook to a service")
    .description(
      "Send each row as a call, in CSV batches. Rejected rows are written, with their line and error, to a CSV file " +
        "that can be fixed and sent again. After any stop, the same command goes on from where it was.",
    )
    .argument("<file>", "a CSV or xlsx file, or - for standard input")
    .argument("<url>", "where the service is mounted", parseUrlArgument)
    .argument("<message>", "the name of the message, such as CreateProduct", parseMessageName)
    .option("-b, --batch-size <rows>", "rows in one request", integerParser(1), 1000)
    .option("-r, --rejects <file>", "default: <file>.rejected.csv, or standard output (-) for standard input")
    .option("--restart", "send every row afresh, whatever an earlier run has sent")
    .option("--resend-unknown", "also send the rows that may have run already")
    .option("--wait <seconds>", "how long to wait out an outage", integerParser(0, 86_400), 30)
    .addOption(new Option("--token <token>", "a bearer token").env("AEROGRAM_TOKEN"))
    .addOption(new Option("-u, --user <name:password>", "Basic authorization").env("AEROGRAM_USER"))
    .option("-H, --header <name: value>", "a header for every request (repeatable)", parseHeader)
    .addHelpText("after", "\nExample:\n  aerogram send products.csv http://localhost:3001 CreateProduct");
  withSpreadsheetFlags(command).action(async (path: string, url: string, name: string, flags: SendFlags) => {
    const { send } = await import("./send.js");
    await send({ path, url, name, flags });
  });
}

function parseMessageName(text: string): string {
  if (/^[\p{L}_][\p{L}\p{N}_-]*$/u.test(text)) return text;
  throw new InvalidArgumentError("Expected a name such as CreateProduct.");
}
