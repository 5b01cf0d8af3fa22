// Traces from a client to a handler over real HTTP, with and without OpenTelemetry's own instrumentation of it.
import { once } from "node:events";
import { createRequire } from "node:module";
import { JsonServiceClient } from "@aerogram/client";
import { message } from "@aerogram/contract";
import { aerogram, createServer } from "@aerogram/express";
import { AppHost } from "@aerogram/server";
import { openTelemetry } from "@aerogram/server/otel";
import { context, propagation, SpanKind, trace } from "@opentelemetry/api";
import { HttpInstrumentation } from "@opentelemetry/instrumentation-http";
import { UndiciInstrumentation } from "@opentelemetry/instrumentation-undici";
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-node";
import express from "express";
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import * as z from "zod";

const exporter = new InMemorySpanExporter();
new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register();
const tracer = trace.getTracer("test");

const Greet = message("Greet", { request: z.object({ name: z.string() }) });
const host = new AppHost({ plugins: [openTelemetry()] });
host.handle(Greet, ({ name }) => tracer.startSpan(`hello ${name}`).end());
const server = createServer(express().use(aerogram(host)));
const clientWith = (options?) => new JsonServiceClient(`http://127.0.0.1:${server.address().port}`, options);

beforeAll(() => once(server.listen(0, "127.0.0.1"), "listening"));
beforeEach(() => exporter.reset());
afterAll(() => {
  server.close().closeAllConnections();
  for (const api of [trace, context, propagation]) api.disable();
});

/** Sends calls at the same time, under a span of the user's name. */
function visit(client, name, calls = 1) {
  return tracer.startActiveSpan(name, async (span) => {
    await Promise.all(Array.from({ length: calls }, () => client.send(Greet({ name }))));
    span.end();
  });
}

/** Waits until the handlers' spans have these paths from the tops of their traces. */
function expectPaths(...expected) {
  return vi.waitFor(() => {
    const spans = exporter.getFinishedSpans();
    const pathOf = ({ name, kind, parentSpanContext }) => {
      const parent = spans.find((span) => span.spanContext().spanId === parentSpanContext?.spanId);
      return `${parent ? `${pathOf(parent)} > ` : ""}${name === "POST" ? SpanKind[kind] : name}`;
    };
    const paths = spans.filter(({ name }) => name.startsWith("hello")).map(pathOf);
    expect(paths.toSorted((a, b) => a.localeCompare(b))).toEqual(expected);
  });
}

test("a client that injects its headers keeps each call in its own trace, in batches too", async () => {
  const headers = () => {
    const carrier = {};
    propagation.inject(context.active(), carrier);
    return carrier;
  };
  const client = clientWith({ autoBatch: true, headers });
  await Promise.all([visit(client, "ann", 2), visit(client, "bob")]);
  const ann = "ann > Greet[] > Greet > hello ann";
  await expectPaths(ann, ann, "bob > Greet > hello bob");
});

describe("with HTTP instrumented at both ends", () => {
  beforeAll(() => {
    const instrumentations = [new HttpInstrumentation(), new UndiciInstrumentation()];
    // The module is patched when it is required.
    createRequire(import.meta.url)("node:http");
    return () => instrumentations.forEach((each) => each.disable());
  });

  test("a call is under the spans of its HTTP request", async () => {
    await visit(clientWith(), "ann");
    await expectPaths("ann > CLIENT > SERVER > Greet > hello ann");
  });

  test("autoBatch sends the calls of several traces in that of the first", async () => {
    const client = clientWith({ autoBatch: true });
    await Promise.all([visit(client, "ann"), visit(client, "bob")]);
    await expectPaths(...["ann", "bob"].map((name) => `ann > CLIENT > SERVER > Greet[] > Greet > hello ${name}`));
  });

  test("a header with the trace's id keeps them apart", async () => {
    const headers = () => ({ "x-trace-id": trace.getActiveSpan()?.spanContext().traceId });
    const client = clientWith({ autoBatch: true, headers });
    await Promise.all([visit(client, "ann", 2), visit(client, "bob", 2)]);
    const names = ["ann", "ann", "bob", "bob"];
    await expectPaths(...names.map((name) => `${name} > CLIENT > SERVER > Greet[] > Greet > hello ${name}`));
  });
});
