import { Command, CommanderError } from "commander";
import { EXIT, explain, Failure } from "./common/failure.js";
import { addConvert } from "./convert/command.js";
import { addSend } from "./send/command.js";
import { addServe } from "./serve/command.js";
import { addTypes } from "./types/command.js";

/** Runs the command, and gives its exit code. */
export async function run(args: readonly string[]): Promise<number> {
  const program = new Command("aerogram")
    .description("Serve CSV files as an API, convert between formats, and send rows to a service.")
    .version("0.1.0")
    .showHelpAfterError("(add --help for usage)")
    .addHelpText("after", "\nExit codes: 0 done, 1 failed, 2 wrong usage, 3 some rows were rejected.")
    .exitOverride();

  addServe(program);
  addConvert(program);
  addSend(program);
  addTypes(program);

  try {
    await program.parseAsync(args, { from: "user" });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode && EXIT.usage;
    // Text from a file or a server must not drive the terminal.
    console.error(`aerogram: ${explain(error).replace(/[^\P{Cc}\n]/gu, " ")}`);
    return error instanceof Failure ? error.exitCode : EXIT.failed;
  }
}
