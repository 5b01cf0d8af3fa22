// The far end of a `Process`: loads the module named on the command line and calls its exports on request.
const loading = import(process.argv[2]);

async function answer({ name, args }) {
  try {
    process.send({ result: await (await loading)[name](...args) });
  } catch (error) {
    process.send({ error: String(error?.stack ?? error).slice(0, 4000) });
  }
}

process.on("message", (call) => void answer(call));
process.on("disconnect", () => process.exit());
await loading.catch(() => {}); // Reported by the first call.
