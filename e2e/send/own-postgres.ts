// A PostgreSQL of one test's own, which that test may kill.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";
import { listen } from "../support/serve.js";

const run = promisify(execFile);

/** Debian keeps the programs off the PATH. */
function programPath(name) {
  const root = "/usr/lib/postgresql";
  const [newest] = existsSync(root) ? readdirSync(root).sort((a, b) => Number(b) - Number(a)) : [];
  return newest ? join(root, newest, "bin", name) : name;
}

/** They refuse to run as root. */
async function account() {
  if (process.getuid() !== 0) return {};
  const idOf = async (flag) => Number((await run("id", [flag, "postgres"])).stdout);
  return { uid: await idOf("-u"), gid: await idOf("-g") };
}

export async function startOwnPostgres({ onTestFinished }) {
  const data = mkdtempSync(join(tmpdir(), "aerogram-"));
  const options = { ...(await account()), cwd: data };
  if (options.uid) chownSync(data, options.uid, options.gid);
  const { port, close } = await listen();
  close();
  let server, closed;
  onTestFinished(async () => {
    server?.kill("SIGQUIT");
    await closed;
    rmSync(data, { recursive: true, force: true });
  });

  async function start() {
    const settings = ["listen_addresses=127.0.0.1", `port=${port}`, "unix_socket_directories="];
    server = spawn(programPath("postgres"), ["-D", data, ...settings.flatMap((each) => ["-c", each])], options);
    // Each of its processes holds the pipes, so they close when the last has ended.
    closed = once(server, "close");
    let log = "";
    const ready = new Promise((resolve) =>
      server.stderr.on("data", (chunk) => (log += chunk).includes("ready to accept connections") && resolve(true)),
    );
    if ((await Promise.race([ready, closed])) !== true) throw new Error(`PostgreSQL did not start: ${log}`);
  }

  const cluster = ["--username=postgres", "--auth=trust", "--no-sync", "--encoding=UTF8", "--locale=C"];
  await run(programPath("initdb"), ["--pgdata", data, ...cluster], options);
  await start();
  return {
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,

    /** Kills the server and these of its backends at once, and starts it again, through crash recovery, a second later. */
    async crash(backends) {
      for (const pid of [server.pid, ...backends]) process.kill(pid, "SIGKILL");
      await closed;
      await setTimeout(1000);
      await start();
    },
  };
}
