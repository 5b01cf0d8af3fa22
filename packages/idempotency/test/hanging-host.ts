// A host to be killed. It prints its URL, and then a line when a request has written its row and is about to hang.
import { once } from "node:events";
import { aerogram, createServer } from "@aerogram/express";
import { openDatabase } from "@aerogram/sql";
import express from "express";
import { createShop, Rows } from "./shop.js";

const hang = () => new Promise(() => console.log("hanging"));
const { host } = await createShop(openDatabase(process.argv[2]), { after: hang, ledger: { leaseMs: 1000 } });
host.filter(Rows.create, "response", hang);
const server = createServer(express().use(aerogram(host))).listen(0, "127.0.0.1");
await once(server, "listening");
console.log(`http://127.0.0.1:${server.address().port}`);
