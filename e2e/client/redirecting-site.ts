// A site with every kind of redirect, for the tests on Node and in a browser.
import { autoQuery } from "@aerogram/autoquery";
import { aerogram } from "@aerogram/express";
import { AppHost } from "@aerogram/server";
import express from "express";
import { Add, AddAndShow, GetNote, ListNotes, Replace, Rows, Touch } from "./redirected-messages.js";

/** The host is under /new. /301 to /308 redirect there with that status, and /gate redirects to a sign-in. */
export function redirectingSite() {
  const notes: string[] = [];
  const rows = [1, 2, 3].map((id) => ({ id }));
  const host = new AppHost({ plugins: [autoQuery(Rows, rows)] })
    .handle(ListNotes, () => ({}))
    .handle(GetNote, ({ id }) => ({ text: notes[id] }))
    .handle(Add, ({ text }) => (notes.push(text), { text }))
    .handle(Replace, ({ text }) => (notes.push(text), { text }))
    .handle(Touch, () => void notes.push("touched"))
    .handle(AddAndShow, ({ text, status }) => {
      return new Response(null, { status, headers: { location: `/new/notes/${notes.push(text) - 1}` } });
    });
  const app = express().use("/new", aerogram(host));
  for (const status of [301, 302, 303, 307, 308]) {
    app.use(`/${status}`, (req, res) => res.redirect(status, `/new${req.url}`));
  }
  app.use("/gate", (_, res) => res.redirect("/sign-in")).get("/sign-in", (_, res) => res.json({}));
  return { app, notes };
}
