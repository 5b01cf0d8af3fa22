import { exec } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { MARKUP, rex, zoo } from "../../packages/metadata/test/zoo.js";
import { csvFile, expectUsable, mount, textOf, useBrowser } from "./support.js";

const open = useBrowser();

async function explore(name, options = {}) {
  const { host, animals } = zoo();
  const url = await mount(host);
  const page = await open(`${url}/metadata/${name}`, options);
  const control = (label) => page.locator("#call").getByLabel(label, { exact: true }).last();
  const press = (name) => page.getByRole("button", { name, exact: true }).last().click();
  const send = async () => {
    await page.evaluate("document.getElementById('response').replaceChildren()");
    await press("Send");
    const status = await page.locator("#response h3").textContent();
    return [status, ...(await page.locator("#response pre").allTextContents())];
  };
  return { url, page, animals, control, press, send };
}

test("lists the messages, and finds them by name, route, field and caller", async () => {
  const { page } = await explore("");
  await expectUsable(page, "explorer-index");
  const find = async (text) => {
    await page.getByRole("searchbox").fill(text);
    return page.getByRole("heading", { level: 3 }).allTextContents();
  };
  expect(await find("scales")).toEqual(["Weigh"]);
  expect(await find("latin")).toEqual(["AddAnimal"]);
  expect(await find("delete keeper")).toEqual(["Release"]);
  expect(await page.getByRole("status").textContent()).toBe("1 of 10 messages");
  expect(await find("nosj")).toHaveLength(10);
});

test("the form, its curl and its TypeScript all send every kind of value unchanged", async () => {
  const permissions = ["clipboard-read", "clipboard-write"];
  const { page, animals, control, press, send } = await explore("AddAnimal", { refusals: [400], permissions });
  const add = async (name) => {
    await control("More fields").selectOption(name);
    await press("Add field");
  };
  await control("legs").fill("four");
  expect((await send())[0]).toBe("400 Bad Request");
  expect(await page.locator("[aria-invalid]").evaluateAll((inputs) => inputs.map((input) => input.ariaLabel))).toEqual([
    "name",
    "legs",
  ]);
  await expectUsable(page, "explorer-message");

  const name = `It's $HOME ${MARKUP}`;
  await control("diet").selectOption("Meat");
  for (const field of ["chip", "price", "nap", "photo", "latin name", "tags", "toys", "meals", "notes"])
    await add(field);
  for (const field of ["place", "home", "friend", "family"]) await add(field);
  const steps = [
    { name, legs: "4", born: "2020-02-03T04:05:06", chip: "9007199254740993", price: "12.50", nap: "PT1H30M" },
    { photo: "AQL/", "latin name": "Canis familiaris" },
    ["Add tags", { "Item of tags": "loud" }, "Add tags", { "Item of tags": "a, b" }],
    ["Add toys", { "Item of toys": "ball" }, "Add place", { "place 1": "1.5", "place 2": "-2" }],
    ["Add meals", { "Key of meals": "7", "Value of meals": "bone" }],
    ["Add notes", { "Key of notes": "mood", "Value of notes": "good" }],
    ["Add home", ["Type of home", "cage"], { bars: "12" }],
    ["Add friend", ["Type of friend", "Cat"], { name: "Tom", lives: "9" }],
    ["Add family", { name: "Max" }, "Add young", { name: "Rex" }],
  ];
  for (const step of steps.flat()) {
    if (typeof step === "string") await press(step);
    else if (Array.isArray(step)) await control(step[0]).selectOption(step[1]);
    else
      for (const [label, text] of Object.entries(step))
        await page.locator(`#call [aria-label="${label}"]`).last().fill(text);
  }
  const { id: _, extra: __, ...expected } = { ...rex, name, family: { name: "Max", young: [{ name: "Rex" }] } };

  const [status, preview] = await send();
  expect([status, preview]).toEqual(["200 OK", expect.stringContaining('\n  "price": 12.50,\n')]);
  expect(animals.pop()).toEqual({ ...expected, id: 103 });
  await expectUsable(page, "explorer-filled");

  await press("Copy curl");
  await promisify(exec)(`${await page.evaluate("navigator.clipboard.readText()")} --noproxy '*'`);
  expect(animals.pop()).toEqual({ ...expected, id: 103 });

  const [, request] = /AddAnimal\((\{.*\})\)/s.exec(await page.locator("#typescript").textContent());
  expect((await import(`data:text/javascript,${encodeURIComponent(`export default ${request}`)}`)).default).toEqual(
    expected,
  );
});

test("previews a query's answer in any format", async () => {
  const { url, page, control, press, send } = await explore("GetAnimals");
  await press("Add like");
  await control("name").fill(MARKUP);
  await page.getByLabel("Answer in").selectOption("csv");
  expect(await send()).toEqual(["200 OK", expect.stringMatching(/^id,name.*\r?\n2,"<img src=x[^\n]*\n$/)]);
  await page.getByLabel("Answer in").selectOption("nosj");
  expect((await send())[1]).toMatch(/2:"di"\{\[$/);
  await press("Remove from like");
  await page.getByLabel("Answer in").selectOption("json");
  expect(await page.locator("#curl").textContent()).toBe(`curl '${url}/animals'`);
});

test("tells null from absent, and sends a token", async () => {
  const rename = await explore("Rename");
  await rename.control("key").fill("7");
  expect(await rename.send()).toEqual(["200 OK", "7 is undefined"]);
  await rename.control("name is null").check();
  expect(await rename.send()).toEqual(["200 OK", "7 is null"]);

  const release = await explore("Release", { refusals: [401] });
  await release.control("id").fill("1");
  expect((await release.send())[0]).toBe("401 Unauthorized");
  await release.control("Bearer token").fill("key");
  expect(await release.send()).toEqual(["204 No Content"]);
});

test("imports a dropped file, and shows and saves the rejected rows", async () => {
  const { page, animals } = await explore("AddAnimal", { refusals: [404] });
  const lines = [
    "Our animals;;",
    "Name;Diet;Legs",
    '"Two\nlines";Meat;2',
    "",
    "<b>Bo</b>;Plants;many",
    "Rex;Meat;4",
    ";;",
    "Zoë;Plants;",
  ];
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "animals.csv"));
    return transfer;
  }, lines.join("\r\n"));
  await page.route("**/reply/**", async (route) => {
    await page.getByRole("progressbar").waitFor();
    await route.continue();
  });
  await page.locator("#drop").dispatchEvent("drop", { dataTransfer });
  await page.getByText("set the option skipLines to 1 or 5").waitFor();
  await page.getByLabel("Options, as JSON").fill('{ "skipLines": 1 }');
  await page.locator("#drop").dispatchEvent("drop", { dataTransfer });
  await page.getByText("animals.csv: 2 rows accepted, 2 rejected").waitFor();
  expect(animals.slice(3).map(({ name }) => name)).toEqual(["Two\nlines", "Zoë"]);
  expect(await page.locator(".rejects li").allTextContents()).toEqual([
    expect.stringMatching(/^Line 6<b>Bo<\/b>, Plants, many400 'legs': expected an integer/),
    "Line 7Rex, Meat, 4409 There is a Rex already",
  ]);
  await expectUsable(page, "explorer-import");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByText("Download the rejected rows").click(),
  ]);
  expect(await textOf(download)).toMatch(/;Name;Diet;Legs\r\n6;.*;<b>Bo<\/b>;Plants;many\r\n7;.*;Rex;Meat;4\r\n$/);
});

test("sends a file as the rows of one call, or says why it was refused", async () => {
  const { page, control } = await explore("Weigh", { refusals: [400] });
  await control("scale").fill("big one");
  await page.locator("#file").setInputFiles(csvFile("a.csv", "kg\n1.5\n2\n"));
  await page.getByText('{"scale":"big one","total":3.5}').waitFor();
  await page.locator("#file").setInputFiles(csvFile("b.csv", "kg\n1\nheavy\n"));
  await page.getByText(/^Line 3: kg: /).waitFor();
});
