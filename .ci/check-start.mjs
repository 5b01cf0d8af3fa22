// Runs `npm start` on a free port until it serves /todos.csv, then stops it.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

const TIME_LIMIT_MS = 300_000;

// A group of its own, so that one signal reaches npm, its shell and the demo.
const demo = spawn("npm", ["start"], {
  env: { ...process.env, PORT: "0" },
  stdio: ["ignore", "pipe", "inherit"],
  detached: true,
});
const stop = () => demo.exitCode === null && demo.signalCode === null && process.kill(-Number(demo.pid), "SIGTERM");
const closed = once(demo, "close");
setTimeout(stop, TIME_LIMIT_MS).unref();
process.once("SIGINT", stop);

try {
  const response = await fetch(`${await announcedUrl()}/todos.csv`);
  assert.equal(response.status, 200);
  assert.match(response.headers.get("content-type"), /^text\/csv/);
  const [header, ...rows] = (await response.text()).trim().split("\r\n");
  assert.match(header, /^id,content,/);
  assert.notEqual(rows.length, 0, "the demo has no todos");
  console.log(`/todos.csv has ${rows.length} lines of todos`);
} finally {
  stop();
  await closed;
}

function announcedUrl() {
  return new Promise((resolve, reject) => {
    createInterface(demo.stdout)
      .on("line", (line) => {
        console.log(line);
        const url = /^Serving on (\S+)/.exec(line)?.[1];
        if (url) resolve(url);
      })
      .on("close", () => reject(new Error("npm start ended, or ran out of time, before it served anything")));
  });
}
