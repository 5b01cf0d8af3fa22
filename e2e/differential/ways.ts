// The ways in which a value travels between a real host and its callers.
import { CsvServiceClient, JsonServiceClient, JsvServiceClient } from "@aerogram/client";
import { message } from "@aerogram/contract";
import { aerogram } from "@aerogram/express";
import { AppHost } from "@aerogram/server";
import express from "express";
import { listen } from "../support/serve.js";

/** Starts a host that can be asked to carry values of any schema. */
export async function startSite() {
  const logged = [];
  const host = new AppHost({ logger: { error: (text, cause) => logged.push(cause ?? text), warn() {} } });
  const { url, close } = await listen(express().use(aerogram(host)));
  const options = { retry: 0 };
  const clients = {
    json: new JsonServiceClient(url, options),
    jsv: new JsvServiceClient(url, options),
    csv: new CsvServiceClient(url, { ...options, autoBatch: true }),
  };
  let count = 0;

  /** Returns a function that sends values as requests, and gives what the handler got for each. */
  function asRequests(schema, method, send) {
    const Probe = message(`Probe${count++}`, { method, request: schema });
    let received = [];
    host.handle(Probe, (request) => void received.push(request));
    return async (values) => {
      received = [];
      const outcomes = await send(Probe, values);
      return outcomes.map((outcome) =>
        outcome.status === "fulfilled" ? { value: received.shift() } : { error: outcome.reason },
      );
    };
  }

  /** Returns a function that has the handler return values, and gives what the caller got for each. */
  function asResponses(schema, send) {
    const Probe = message(`Probe${count++}`, { response: schema });
    let waiting = [];
    host.handle(Probe, () => waiting.shift());
    return async (values) => {
      waiting = [...values];
      logged.length = 0;
      const outcomes = await send(
        Probe,
        values.map(() => undefined),
      );
      // The caller of a response that cannot be written gets a 500, and the cause is in the log.
      const causeOf = (error) => (error.status === 500 && logged.shift()) || error;
      return outcomes.map(({ status, value, reason }) =>
        status === "fulfilled" ? { value } : { error: causeOf(reason) },
      );
    };
  }

  /** A caller that knows nothing of us. */
  const plainJson = {
    async send({ name, value }) {
      const init = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(value) };
      const response = await fetch(`${url}/api/${name}`, init);
      const text = await response.text();
      if (!response.ok) throw Object.assign(new Error(), JSON.parse(text).responseStatus, { status: response.status });
    },
  };

  const ways = {
    JSON: (schema) => asRequests(schema, "POST", oneByOne(clients.json)),
    JSV: (schema) => asRequests(schema, "POST", oneByOne(clients.jsv)),
    query: (schema) => asRequests(schema, "GET", oneByOne(clients.json)),
    "CSV batch": (schema) => asRequests(schema, "POST", together(clients.csv)),
    "JSON.stringify": (schema) =>
      asRequests(schema, "POST", ({ name }, values) => oneByOne(plainJson)((value) => ({ name, value }), values)),
    "JSON response": (schema) => asResponses(schema, oneByOne(clients.json)),
    "CSV response": (schema) => asResponses(schema, oneByOne(clients.csv)),
    "CSV batch response": (schema) => asResponses(schema, together(clients.csv)),
  };
  return { ways, close };
}

const oneByOne = (client) => async (Probe, values) => {
  const outcomes = [];
  for (const value of values) outcomes.push(...(await Promise.allSettled([client.send(Probe(value))])));
  return outcomes;
};

const together = (client) => (Probe, values) => Promise.allSettled(values.map((value) => client.send(Probe(value))));
