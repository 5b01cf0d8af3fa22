import { Command, CommanderError } from "commander";
import { EXIT, errorMessageOf, CommandError } from "./common/errors.js";
import { addConvertCommand } from "./convert/command.js";
import { addSendCommand } from "./send/command.js";
import { addServeCommand } from "./serve/command.js";
import { addTypesCommand } from "./types/command.js";

/** Runs the command, and returns its exit code. */
export async function run(args: readonly string[]): Promise<number> {
  const program = new Command("aerogram")
    .description(
      "Serve CSV files, workbooks and databases as an API, convert between formats, and send rows to a service.",
    )
    .version("0.1.0")
    .showHelpAfterError("(add --help for usage)")
    .addHelpText("after", "\nExit codes: 0 done, 1 failed, 2 wrong usage, 3 some rows were rejected.")
    .exitOverride();

  // Each loads what does its work only when it is run, so that `--help` and the others start quickly.
  addServeCommand(program);
  addConvertCommand(program);
  addSendCommand(program);
  addTypesCommand(program);

  try {
    await program.parseAsync(args, { from: "user" });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode && EXIT.usage;
    // Text from a file or a server must not drive the terminal.
    console.error(`aerogram: ${errorMessageOf(error).replace(/[^\P{Cc}\n]/gu, " ")}`);
    return error instanceof CommandError ? error.exitCode : EXIT.failed;
  }
}
