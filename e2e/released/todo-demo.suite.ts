// Today's todo demo goes on with the database of a release's.
import { expect, onTestFinished, test } from "vitest";
import { createHost } from "../../apps/todos/src/service.js";
import { openStore } from "../../apps/todos/src/store.js";

export function todoDemoSuite(release, freshDatabase) {
  test("the todo demo keeps its todos, its keys and its columns", async () => {
    const { url, drop } = await freshDatabase();
    const old = await (await import(release.path("apps/todos/src/store.ts"))).openStore(url);
    const due = new Date("2030-01-02");
    await old.todos.insert(["Get bread", "Gone"].map((content) => ({ content, done: true, tags: ["home"], due })));
    await old.todos.delete(2);
    await old.loaded.insert([{ name: "todos.csv" }]);
    await old.close();

    const store = await openStore(url);
    onTestFinished(() => store.close().then(drop));
    const { fetch } = createHost(store);
    const ask = async (path, init?) => (await fetch(new Request(`http://localhost${path}`, init))).text();
    const body = new FormData();
    body.set("file", new File(["rye"], "list.txt"));
    await ask("/todos/1/attachment", { method: "PUT", body });
    await ask("/todos", { method: "POST", body: new URLSearchParams({ content: "New" }) });

    expect(await store.loaded.all()).toEqual([{ name: "todos.csv" }]);
    expect(await ask("/todos/1/attachment")).toBe("rye");
    expect(await ask("/todos.csv")).toBe(
      'id,content,done,tags,due\r\n1,Get bread,True,"[home]",2030-01-02\r\n3,New,False,"[]",\r\n',
    );
  });
}
