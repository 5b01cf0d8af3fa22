// The demo services of v1 run on today's packages, and answer on their routes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { answer, withJson } from "./examples/calls.js";
import { release } from "./support/releases.js";

const PASSWORD = "a long password";
const children = [];

async function start(app) {
  const settings = { HOST: "127.0.0.1", PORT: "0", DATABASE_URL: ":memory:", EDITOR_PASSWORD: PASSWORD };
  const env = { ...process.env, ...settings, REDIS_URL: "", SEED_FILE: "" };
  const args = ["--conditions=@aerogram/source", "--import=tsx", release("v1").path(`apps/${app}/src/main.ts`)];
  const child = spawn(process.execPath, args, { env, stdio: ["ignore", "pipe", "inherit"] });
  children.push(child);
  const closed = once(child, "close");
  let printed = "";
  const url = await new Promise((resolve, reject) => {
    child.stdout.on("data", (chunk) => {
      printed += chunk;
      const found = /Serving on (\S+) /.exec(printed);
      if (found) resolve(found[1]);
    });
    closed.then(() => reject(new Error(`${app} ended before it served`)), reject);
  });
  const request = (path, init?) => fetch(url + path, init);
  return { child, closed, printed, request, ask: (path, init?) => answer(request(path, init)) };
}

let todos;
let catalog;
beforeAll(async () => {
  [todos, catalog] = await Promise.all([start("todos"), start("catalog")]);
}, 120_000);
afterAll(() => children.forEach((child) => child.kill("SIGKILL")));

const csvBody = (body, headers?) => ({
  method: "POST",
  body,
  headers: { "content-type": "text/csv", accept: "text/csv", ...headers },
});
const BREAD = '{"id":1,"content":"Get bread","done":false,"tags":["home","errands"]}';

describe("the todo service", () => {
  test("loads its sample in one request", () => {
    expect(todos.printed).toMatch(/Calls +24\n +HTTP requests +1\n/);
  });

  test.each([
    ["/todos/1", BREAD],
    ["/todos/1.jsonl", `${BREAD}\n`],
    ["/api/GetTodo?id=1", BREAD],
    ["/json/reply/GetTodo?id=1", BREAD],
    ["/todos/1?format=jsv", "{id:1,content:Get bread,done:False,tags:[home,errands]}"],
    ["/todos/1?format=xml", expect.stringMatching(/<Content>Get bread<\/Content><Done>false<\/Done><Id>1<\/Id>/)],
    [
      "/todos.csv?tag=home",
      expect.stringMatching(/^id,content,done,tags,due\r\n1,Get bread,False,"\[home,errands\]",\r\n2,/),
    ],
    ["/todos?format=html", expect.stringMatching(/<table.*Get bread/s)],
    ["/health", '{"status":"ok"}'],
    ["/metadata", expect.stringContaining("Todos")],
    ["/openapi.json", expect.stringContaining("/todos/{id}")],
    ["/types/typescript", expect.stringContaining("class GetTodos")],
  ])("answers %s", async (path, body) => {
    expect(await todos.ask(path)).toEqual([200, body]);
  });

  test("names its download, and says what went wrong", async () => {
    expect((await todos.request("/todos.csv?filename=mine")).headers.get("content-disposition")).toContain("mine.csv");
    expect(await todos.ask("/todos/99")).toEqual([404, expect.stringContaining('"errorCode":"NotFound"')]);
    expect(await todos.ask("/todos", withJson("POST", { content: " " }))).toEqual([
      400,
      expect.stringContaining("Say what there is to do"),
    ]);
  });

  test("creates, changes and deletes", async () => {
    const created = await todos.ask("/csv/reply/CreateTodo[]", csvBody("content,due\nA,2030-01-02\nB,\n"));
    expect(created).toEqual([200, 'id,content,done,tags,due\r\n25,A,False,"[]",2030-01-02\r\n26,B,False,"[]",\r\n']);
    const changed = await todos.ask("/todos/25", withJson("PATCH", { done: true, due: null }));
    expect(changed).toEqual([200, '{"id":25,"content":"A","done":true,"tags":[]}']);
    expect((await todos.request("/todos/26", { method: "DELETE" })).ok).toBe(true);
    expect((await todos.request("/todos/26")).status).toBe(404);
  });
});

describe("the catalog", () => {
  const cheapTools = "category=Tools&priceLessThan=16&orderBy=-price&fields=sku,price";
  const editor = { authorization: `Basic ${btoa(`editor:${PASSWORD}`)}` };

  test.each([
    [`/products.csv?${cheapTools}`, "sku,price\r\nTL-102,15.75\r\nTL-104,7.2\r\n"],
    [`/products.jsonl?${cheapTools}`, '{"sku":"TL-102","price":15.75}\n{"sku":"TL-104","price":7.2}\n'],
    [
      `/products.jsv?${cheapTools}`,
      expect.stringContaining("results:[{sku:TL-102,price:15.75},{sku:TL-104,price:7.2}]"),
    ],
    [`/products.xml?${cheapTools}`, expect.stringContaining("<Price>15.75</Price><Sku>TL-102</Sku>")],
    [
      "/products?category=Tools&take=0&include=Total,Sum(stock)",
      expect.stringMatching(/"total":8,.*"Sum\(stock\)":"236"/),
    ],
    [
      "/products/TL-106",
      '{"sku":"TL-106","name":"Japanese pull saw (鋸)","category":"Tools","price":34.4,"stock":14,"tags":["hand"]}',
    ],
    ["/health", '{"status":"ok"}'],
    ["/", expect.stringContaining("Catalog")],
    ["/login", expect.stringContaining("<form")],
  ])("answers %s", async (path, body) => {
    expect(await catalog.ask(path)).toEqual([200, body]);
  });

  test("lets only its editor write, and imports all or nothing", async () => {
    const patch = (headers?) => catalog.ask("/products/TL-100", withJson("PATCH", { price: 99 }, headers));
    expect((await patch())[0]).toBe(401);
    expect(await patch(editor)).toEqual([200, expect.stringContaining('"price":99,"stock":42')]);
    const load = (rows) =>
      catalog.request("/csv/reply/CreateProduct[]", csvBody(`sku,name,category,price\n${rows}`, editor));
    expect((await load("N-1,a,New,1\nTL-100,b,New,1\n")).status).toBe(409);
    expect((await load("N-2,a,New,1\nN-3,b,New,1\n")).status).toBe(200);
    expect((await catalog.request("/products/N-3", { method: "DELETE", headers: editor })).ok).toBe(true);
    expect(await catalog.ask("/products.csv?category=New&fields=sku")).toEqual([200, "sku\r\nN-2\r\n"]);
  });
});

test.skipIf(process.platform === "win32")("both stop cleanly", async () => {
  for (const { child } of [todos, catalog]) child.kill("SIGTERM");
  expect(await Promise.all([todos.closed, catalog.closed])).toEqual([
    [0, null],
    [0, null],
  ]);
});
