import assert from "node:assert/strict";
import { test } from "node:test";
import { decode } from "../web/link.ts";
import { storedLinks } from "./fixtures.ts";
import { visitForTests } from "./suite.ts";

const visit = await visitForTests();
const { page } = visit;
const threeCalls = "#include <stdio.h>\nputchar('a') + putchar('b') + putchar('c')";
const endless = "int main(void) { for (unsigned long long n = 0; ; n++) {} }";

test("the page opens on an answered example, for at most 6 MB and without Graphviz", async () => {
  assert.equal(await visit.verdict(), "undefined");
  assert.equal(await page.locator(".redex").count(), 3);
  const sent = [...visit.site.sent];
  assert.ok(sent.some(([path]) => path.endsWith(".wasm")) && !sent.some(([path]) => path.endsWith("layout.js")));
  assert.ok(sent.reduce((sum, [, bytes]) => sum + bytes, 0) <= 6_000_000);
});

test("typing i = i++ marks both places, with the clause and a fix", async () => {
  await visit.type("i = i++");
  await visit.see("#editor .mark-primary, #editor .mark-secondary", "i", "i++");
  assert.equal(await visit.verdict(), "undefined");
  assert.deepEqual(await visit.texts("#verdict .clause"), ["C17 6.5p2"]);
  assert.match(await page.locator("#verdict .help").innerText(), /^Fix\s+\S/);

  await visit.type("i = i + 1");
  assert.equal(await visit.verdict(), "defined");
  assert.deepEqual(await visit.texts("#editor .mark-primary"), []);
});

test("undeclared names are declared, and the verdict says when it holds", async () => {
  assert.equal(await visit.open({ text: "y || (x = x++)" }), "undefined");
  assert.match(await page.locator("#verdict .message").innerText(), /when y is 0/);
  assert.match(await page.locator("#verdict .assumed pre").innerText(), /y = 0/);
  assert.equal(await visit.open({ text: "*p = i++", view: "step" }), "defined");
  assert.ok((await visit.texts(".variables dt")).includes("p"));
  assert.match(await page.locator("#verdict .conditions").innerText(), /if p points to i/);
});

test("marks keep their places after characters that are not ASCII", async () => {
  await visit.open({ text: "/* 𝒰 é */\tint n = 0;\nn += n++" });
  assert.deepEqual(await visit.texts("#editor .mark-primary, #editor .mark-secondary"), ["n", "n++"]);
});

test("three printing calls have six outcomes, each with its order", async () => {
  assert.equal(await visit.open({ text: threeCalls }), "unspecified");
  const outputs = ["abc", "acb", "bac", "bca", "cab", "cba"];
  assert.deepEqual(await visit.texts(".outcomes .stdout"), outputs);
  const orders = outputs.map((output) => Array.from(output, (letter) => `putchar('${letter}')`).join(", "));
  assert.deepEqual(await visit.texts(".outcomes .order"), orders);
});

test("the pickers change the answer", async () => {
  await visit.open({ text: "sizeof(int)" });
  await page.getByLabel("Target").selectOption("lp32");
  await visit.see("#verdict .summary", "value 2");
  await visit.open({ text: threeCalls });
  await page.getByRole("combobox", { name: "Semantics" }).selectOption("montages");
  await visit.see(".outcomes .stdout", "abc", "cba");
});

test("the four semantics stand side by side", async () => {
  await visit.open({ text: threeCalls, view: "semantics" });
  assert.deepEqual(await visit.texts(".comparison small"), ["6 outcomes", "6 outcomes", "4 outcomes", "2 outcomes"]);
  assert.deepEqual(await visit.texts(".comparison tbody tr:nth-child(2) :is(.stdout, td)"), ["acb", "●", "●", "–", "–"]);
});

test("an outcome lights its path in the graph, which pans, zooms and leads to the stepper", async () => {
  await visit.open({ text: threeCalls });
  await page.getByRole("row", { name: "bca" }).getByRole("button", { name: "Graph" }).click();
  await visit.see(".lit.outcome text", "value 294", "stdout: bca");
  assert.equal(await page.locator(".lit.edge").count(), (await page.locator(".lit.node").count()) - 1);

  await page.getByRole("button", { name: "Fit" }).click();
  await page.locator(".node.outcome", { hasText: "cab" }).click();
  await visit.see(".lit.outcome text", "value 294", "stdout: cab");

  const drawing = page.locator(".frame svg");
  const before = await drawing.boundingBox();
  await page.mouse.down();
  await page.mouse.move(900, 400);
  await page.mouse.up();
  assert.notEqual((await drawing.boundingBox())?.y, before?.y);
  await page.locator(".frame").press("+");
  assert.ok(((await drawing.boundingBox())?.width ?? 0) > (before?.width ?? Infinity));

  await page.getByRole("button", { name: "Step through it" }).click();
  await visit.see(".printed .stdout", "cab");
});

test("an endless search shows progress, leaves the page alive, and can be cancelled", async () => {
  await visit.open({ mode: "program", text: "int main(void) {}" });
  await visit.editor.fill(endless);
  await page.getByText(/^Searching: /).waitFor();
  await page.getByRole("tab", { name: "Step" }).click();
  await page.getByRole("button", { name: "Cancel" }).click();
  await visit.see("#verdict > header > *", "unknown", "You cancelled the search.");

  await page.getByRole("button", { name: "Search again" }).click();
  await page.getByText(/^Searching: /).waitFor();
  await visit.editor.fill("int main(void) { return 3; }");
  await visit.see("#verdict .summary", "exits with status 3");
});

test("source and output stay text in every view", async () => {
  const markup = "<script>document.title=1</script><img src=x>";
  const text = `#include <stdio.h>\nint main(void) { return puts("${markup}") + puts("<b>") < 0; }`;
  await visit.open({ mode: "program", text });
  assert.deepEqual(await visit.texts(".outcomes .stdout"), [`<b>\n${markup}\n`, `${markup}\n<b>\n`]);
  await page.getByRole("button", { name: "Steps" }).first().click();
  await visit.see(".printed .stdout", `<b>\n${markup}\n`);
  await visit.tab("Graph");
  assert.match((await visit.texts(".frame text")).join(), /<img src=x>/);
  await visit.tab("Semantics");
  assert.equal(await page.locator("main :is(script, img)").count(), 0);
  assert.equal(await page.title(), "Cholera playground");
});

test("a stored link restores the source and the options", async () => {
  const [{ link, state }] = storedLinks;
  await page.goto("about:blank");
  await page.goto(visit.site.url + link);
  assert.equal(await visit.verdict(), "defined");
  assert.equal((await visit.texts(".cm-line")).join("\n"), state.text);
  assert.deepEqual(await visit.texts("option:checked, .outcomes .end"), ["Norrish", "ilp32", "exits with status 69"]);
  await page.getByRole("button", { name: "Copy link" }).click();
  await visit.see("#share", "Copied");
  assert.deepEqual(await decode(new URL(await page.evaluate(() => navigator.clipboard.readText())).hash), state);
});

test("a damaged link is named as such", async () => {
  await visit.follow(storedLinks[0].link.slice(0, -9));
  assert.match(await page.getByRole("alert").innerText(), /damaged/);
  assert.equal(await visit.verdict(), "undefined");
});

test("nothing is wider than a phone", async () => {
  await page.setViewportSize({ width: 340, height: 700 });
  await visit.open({ text: `${threeCalls} + printf("%0200d", 1)` });
  for (const name of ["Step", "Outcomes", "Graph", "Semantics"]) {
    await visit.tab(name);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340, name);
  }
});

test("the theme follows the system until it is chosen", async () => {
  const paper = (): Promise<string> => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await paper();
  await page.emulateMedia({ colorScheme: "dark" });
  assert.notEqual(await paper(), light);
  await page.getByRole("button", { name: "light and dark" }).click();
  assert.equal(await paper(), light);
});
