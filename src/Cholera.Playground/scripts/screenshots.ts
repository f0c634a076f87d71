// Photographs each view, wide and narrow, light and dark, into artifacts/screenshots. Names on the command line pick scenes.
import { join } from "node:path";
import { Visit } from "../tests/visit.ts";
import { expressions, opening } from "../web/examples.ts";
import { readExamples } from "./embedded.ts";
import { repository } from "./folders.ts";

const visit = await Visit.start();
const { page } = visit;
const expression = (part: string): string => expressions.find(({ text }) => text.includes(part))?.text ?? "";
const program = readExamples().find(({ name }) => name === "ring")?.text;

async function fire(...rules: string[]): Promise<void> {
  for (const rule of rules) {
    const length = await page.locator(".derivation li").count();
    await page.getByRole("button", { name: rule }).and(page.locator(".redex")).first().click();
    await page.locator(".derivation li").nth(length).waitFor();
  }
  await page.mouse.move(0, 0);
}

const scenes: Record<string, () => Promise<unknown>> = {
  opening: () => visit.open({ text: opening, view: "step" }),
  step: async () => {
    await visit.open({ text: "int a[3] = {0}, i = 1, j = 5;\na[i] = (j = 2) + i++", view: "step" });
    await fire("variable: j", "assign", "variable: i", "variable: i", "read");
  },
  order: async () => {
    await visit.open({ text: expression("putchar"), view: "step" });
    await fire("call-point: putchar(98)", "call: putchar", "call-point", "call-point");
    await page.locator(".redex:has(em)").first().hover();
  },
  undefined: async () => {
    await visit.open({ mode: "program", text: program, view: "step" });
    await page.getByRole("button", { name: "Run", exact: true }).click();
    await page.locator(".conclusion").waitFor();
  },
  assumed: () => visit.open({ text: "*p = i++ + f()", view: "step" }),
  outcomes: () => visit.open({ text: expression("putchar") }),
  graph: async () => {
    await visit.open({ text: expression("triple"), view: "graph" });
    await page.locator(".ends button").first().click();
  },
  semantics: () => visit.open({ text: expression("triple"), view: "semantics" }),
  gallery: () => page.getByRole("button", { name: "Examples" }).click(),
};

const wanted = process.argv.slice(2);
for (const [name, stage] of Object.entries(scenes).filter(([name]) => wanted.length === 0 || wanted.includes(name))) {
  for (const [size, width, height] of [["wide", 1280, 800], ["narrow", 390, 844]] as const) {
    await page.setViewportSize({ width, height });
    await stage();
    for (const colorScheme of ["light", "dark"] as const) {
      await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
      const path = join(repository, `artifacts/screenshots/${name}-${size}-${colorScheme}.png`);
      await page.screenshot({ path, fullPage: name !== "gallery" });
    }
    await page.keyboard.press("Escape");
  }
}
await visit.end();
visit.assertQuiet();
