// Keeps two processes from running one import. The lock is a listening socket, since that dies with its process.
import { once } from "node:events";
import { rm } from "node:fs/promises";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CommandError } from "../common/errors.js";

export async function withLock<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
  const address = process.platform === "win32" ? `\\\\.\\pipe\\aerogram-${name}` : join(tmpdir(), `aerogram-${name}`);
  const server = createServer((socket) => socket.destroy()).unref();
  // Where no socket can be made at all, the import goes without a lock.
  const isInUse = (): Promise<boolean> =>
    once(server.listen(address), "listening").then(
      () => false,
      (error: NodeJS.ErrnoException) => error.code === "EADDRINUSE",
    );

  if (await isInUse()) {
    const isStale = !(await isListening(address));
    if (isStale) await rm(address, { force: true });
    if (!isStale || (await isInUse()))
      throw new CommandError("another process is sending this file to the same message");
  }
  try {
    return await work();
  } finally {
    server.close();
  }
}

function isListening(address: string): Promise<boolean> {
  const socket = connect(address);
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}
