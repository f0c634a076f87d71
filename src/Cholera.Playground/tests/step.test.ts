import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { readRules } from "../scripts/embedded.ts";
import { repository } from "../scripts/folders.ts";
import { decode } from "../web/link.ts";
import { visitForTests } from "./suite.ts";

const visit = await visitForTests();
const { page } = visit;
const term = "[aria-current=step] code";

const click = (name: string): Promise<void> => page.getByRole("button", { name, exact: true }).first().click();

test("clicks on redexes step to the undefined state, and undo comes back", async () => {
  await visit.open({ text: "int i = 1; i = i++", view: "step" });
  assert.deepEqual(await visit.texts(".redex .body"), ["i", "i"]);
  await click("variable: i");
  await visit.see(term, "Λ(i) = i++");
  await click("variable: i");
  await click("increment: Λ(i)++");
  await visit.see(".redex.fatal .body", "Λ(i) = 1");
  assert.deepEqual(await visit.texts(".updates .chip, .variables dd"), ["i", "12"]);
  assert.equal(await page.locator(".statement").textContent(), readRules()["assign"]?.join("").replaceAll("`", ""));

  await click("assign: Λ(i) = 1");
  await visit.see(term, "𝒰");
  assert.match(await page.locator(".conclusion").innerText(), /modified twice/);

  await click("Undo");
  await visit.see(term, "Λ(i) = 1");
  assert.equal(await page.locator(".conclusion").count(), 0);
  await click("Restart");
  await visit.see(term, "i = i++");
  await page.locator(".derivation .undone").last().click();
  await visit.see(term, "𝒰");
});

test("a side effect waits in the bag until it is fired, all from the keyboard", async () => {
  await visit.open({ text: "int x = 0, y = 7; (x = 5) + y", view: "step" });
  await page.getByRole("tab", { name: "Step" }).focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("1");
  await visit.see(".redex .body", "(Λ(x) = 5)", "y");
  await page.keyboard.press("1");
  await visit.see(".redex .body", "y", "♣ x ← 5");
  assert.deepEqual(await visit.texts(".variables dd"), ["0", "7"]);
  await page.keyboard.press("2");
  await visit.see(".variables .changed dd > *", "0", "5");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await visit.see(".references .chip", "y");
  await page.keyboard.press("End");
  await visit.see(".conclusion .summary", "value 12, with x = 5");
});

test("a reload keeps the step, and the other mode's text", async () => {
  await visit.open({ mode: "program", text: "int main(void) { return 41; }" });
  await page.getByText("Expression", { exact: true }).click();
  await visit.type("int k = 4; k * k");
  await visit.tab("Step");
  await page.locator(".redex").last().click();
  await visit.see(term, "k * Λ(k)");
  while (!(await decode(new URL(page.url()).hash)).path.includes(1)) {
    await page.waitForTimeout(50);
  }
  await page.reload();
  await visit.verdict();
  assert.deepEqual(await visit.texts(term), ["k * Λ(k)"]);
  await page.getByText("Program", { exact: true }).click();
  await visit.see("#verdict .summary", "exits with status 41");
});

test("the steps of each outcome end in it, under each semantics", async () => {
  const text = "int x = 1; int triple(void) { return x *= 3; } x++ + triple()";
  for (const semantics of ["c17", "norrish", "asm", "montages"] as const) {
    await visit.open({ text, semantics });
    const ends = await visit.texts(".outcomes .end");
    assert.equal(ends.length, semantics === "norrish" ? 3 : 2);
    for (const [index, end] of ends.entries()) {
      await visit.tab("Outcomes");
      await page.getByRole("button", { name: "Steps" }).nth(index).click();
      await visit.see(".conclusion .summary", end);
    }
  }
});

test("the ends still in reach narrow with each step that decides", async () => {
  await visit.open({ text: "#include <stdio.h>\nputchar('a') + putchar('b') + putchar('c')", view: "step" });
  await visit.see(".prospects .end:not(.lost) code", '"abc"', '"acb"', '"bac"', '"bca"', '"cab"', '"cba"');
  assert.deepEqual(await visit.texts(".redex em"), []);
  await page.locator(".redex").nth(1).click();
  await visit.see(".redex:has(em) .body", "putchar\u0302(98)");
  await page.locator(".redex:has(em)").hover();
  await visit.see(".prospects .at-stake code", '"abc"', '"acb"', '"cab"', '"cba"');
  await page.locator(".redex:has(em)").click();
  await visit.see(".prospects .end:not(.lost) code", '"bac"', '"bca"');
});

test("under Montages the user picks leftfirst", async () => {
  await visit.open({ text: "int x = 1, y = 2; x + y", semantics: "montages", view: "step" });
  assert.deepEqual(await visit.texts(".redex .body"), ["x"]);
  await page.getByLabel("leftfirst").selectOption("false");
  await visit.see(".redex .body", "y");
});

test("a call is stepped into, and statements on request", async () => {
  await visit.open({ mode: "program", text: "int twice(int n) { return n + n; }\nint main(void) { return 1 + twice(2); }", view: "step" });
  await click("Next choice");
  await visit.see(".callers li", "1 + ‹twice(2)›", "in twice");
  await page.getByLabel("Stop at statements").check();
  await click("Restart");
  await visit.see(".statement", readRules()["block-entry"]?.join("").replaceAll("`", "") ?? "");
});

test("a path that does not fit is followed as far as it does", async () => {
  await visit.open({ text: "1 + x", view: "step", path: [7, 0, 99, 0] });
  assert.deepEqual(await visit.texts(term), ["1 + x"]);
});

test("a loop without end gives the page its turn", async () => {
  await visit.open({ mode: "program", text: "int main(void) { for (;;) {} }", view: "step" });
  assert.match(await page.locator("#verdict .summary").innerText(), /^diverges/);
  assert.equal(await page.locator(".redex:enabled").count(), 1);
});

test("every rule of the engine has a statement", () => {
  const enumeration = /enum Rule\s*{([^}]*)}/.exec(readFileSync(join(repository, "src/Cholera/Reduction/Rule.cs"), "utf8"))?.[1] ?? "";
  const names = Array.from(enumeration.matchAll(/^ +(\w+),/gm), ([, name = ""]) => name.replace(/\B[A-Z]/g, "-$&").toLowerCase());
  const rules = readRules();
  assert.ok(names.includes("apply-side-effect"));
  assert.deepEqual(names.filter((name) => !rules[name]?.[0]), []);
});
