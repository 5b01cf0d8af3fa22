import type { AddressInfo, Server } from "node:net";

/** The port of a server that is listening on TCP. */
export function portOf(server: Server): number {
  return (server.address() as AddressInfo).port;
}
