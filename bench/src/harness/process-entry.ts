// The main module of a `Process`: loads the module named on the command line, and calls its exports on request.
import type { CallReply, CallRequest } from "./process.js";

const loading: Promise<Record<string, (...args: unknown[]) => unknown>> = import(process.argv[2]!);

async function answer({ name, args }: CallRequest): Promise<void> {
  try {
    reply({ result: await (await loading)[name]!(...args) });
  } catch (error) {
    reply({ error: String((error instanceof Error && error.stack) || error).slice(0, 4000) });
  }
}

function reply(message: CallReply): void {
  process.send!(message);
}

process.on("message", (call: CallRequest) => void answer(call));
process.on("disconnect", () => process.exit());
await loading.catch(() => {}); // Reported by the first call.
