import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { repository } from "../scripts/folders.ts";
import { semantics, targets } from "../web/protocol.ts";
import { visitForTests } from "./suite.ts";

const visit = await visitForTests();
const { page } = visit;
const folder = mkdtempSync(join(tmpdir(), "cholera-"));
after(() => rmSync(folder, { recursive: true }));

const litmus = (name: string): string => readFileSync(join(repository, "tests/litmus", name), "utf8");

/** What the command line prints. Its exit code is the verdict, so only silence is a failure. */
function cholera(...words: string[]): Promise<string> {
  const tool = join(repository, "src/Cholera.Cli/bin/Debug/net10.0/cholera.dll");
  return new Promise((resolve, reject) =>
    execFile("dotnet", [tool, ...words], { cwd: folder }, (_, stdout, stderr) => (stdout ? resolve(stdout) : reject(new Error(stderr)))),
  );
}

async function downloadReport(): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "Download as JSON" }).click()]);
  return readFileSync(await download.path(), "utf8");
}

const rows = litmus("cases.jsonl").trim().split("\n");
for (let index = 0; index < 30; index++) {
  const { expression } = JSON.parse(rows[Math.floor((index * rows.length) / 30)] ?? "") as { expression: string };
  const chosen = semantics[index % 4] ?? "c17";
  test(`\`${expression}\` has the command line's report under ${chosen}`, async () => {
    const text = litmus("template.c").replace("EXPRESSION", () => expression);
    writeFileSync(join(folder, "input.c"), text);
    const [expected, actual] = await Promise.all([
      cholera("check", "input.c", "--semantics", chosen, "--jobs", "1", "--format", "json"),
      visit.open({ mode: "program", text, semantics: chosen }).then(downloadReport),
    ]);
    assert.equal(actual, expected.trimEnd());
  });
}

test("the pickers offer what the command line does", async () => {
  const script = await cholera("check", "--help");
  for (const [flag, names] of [["semantics", semantics], ["target", targets]] as const) {
    assert.deepEqual(new RegExp(`--${flag} <(.*?)>`).exec(script)?.[1]?.split("|").sort(), names.toSorted());
  }
});

test("each example of the gallery has the verdict on its card", async () => {
  const cards = page.locator(".example");
  const verdicts = await visit.texts(".example .badge");
  assert.ok(verdicts.length > 8);
  for (const [index, verdict] of verdicts.entries()) {
    await page.getByRole("button", { name: "Examples" }).click();
    await cards.nth(index).click();
    assert.equal(await visit.verdict(), verdict, (await cards.nth(index).textContent()) ?? "");
  }
});

test("±C is checked, and says that it has no steps", async () => {
  assert.equal(await visit.open({ mode: "program", text: "int main() { return 7; }", semantics: "pmc", view: "step" }), "defined");
  assert.match(await page.locator("#view-step").innerText(), /big-step/);
});

const deep = 4000;
const tooMuch: [string, string, RegExp][] = [
  ["parentheses", `return ${"(".repeat(deep)}1${")".repeat(deep)};`, /nests/],
  ["blocks", "{".repeat(deep) + "}".repeat(deep), /nests/],
  ["operators", `int x = 1; return ${"x + ".repeat(5 * deep)}1;`, /nests/],
  ["recursion", "return main() + 1;", /100,?000/],
  ["output", 'int printf(const char *, ...); for (;;) printf("%9999d", 1);', /printed more/],
];
for (const [name, body, message] of tooMuch) {
  test(`a tab's limit on ${name} gives a message`, async () => {
    assert.equal(await visit.open({ mode: "program", text: `int main(void) { ${body} }`, view: "step" }), "unknown");
    assert.match(await page.locator("#verdict .message").innerText(), message);
  });
}
