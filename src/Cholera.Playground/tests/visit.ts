import assert from "node:assert/strict";
import type { BrowserContextOptions, Locator, Page } from "playwright-core";
import { launch } from "../scripts/chromium.ts";
import { serve, type Served } from "../scripts/server.ts";
import { encode, type Shared } from "../web/link.ts";

const plain: Shared = {
  mode: "expression",
  text: "",
  semantics: "c17",
  target: "lp64",
  stdin: "",
  view: "outcomes",
  path: [],
  showsStatements: false,
};

/** The built site, under a path of its own, open in Chromium. */
export class Visit {
  /** What the console has warned of, and each request that went anywhere but to the site. */
  private readonly troubles: string[] = [];

  private constructor(
    readonly page: Page,
    readonly site: Served,
  ) {
    page.setDefaultTimeout(120_000);
    page.on("console", (message) => ["error", "warning"].includes(message.type()) && this.troubles.push(message.text()));
    page.on("pageerror", (error) => this.troubles.push(String(error)));
    page.on("request", (request) => request.url().startsWith(site.url) || this.troubles.push(`a request for ${request.url()}`));
  }

  static async start(options: BrowserContextOptions = {}): Promise<Visit> {
    const browser = await launch();
    const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
    const visit = new Visit(await context.newPage(), await serve(0, "/under/any/path/"));
    await visit.page.goto(visit.site.url);
    return visit;
  }

  get editor(): Locator {
    return this.page.getByRole("textbox", { name: "C source" });
  }

  async end(): Promise<void> {
    await this.page.context().browser()?.close();
    this.site.server.close();
  }

  assertQuiet(): void {
    assert.deepEqual(this.troubles.splice(0), []);
  }

  /** Follows a link within the page, and waits for its verdict and its view. */
  async open(state: Partial<Shared>): Promise<string> {
    await this.follow(await encode({ ...plain, ...state }));
    return this.verdict();
  }

  /** Returns once the page has taken the fragment up, which it shows by starting on a new verdict. */
  async follow(fragment: string): Promise<void> {
    await this.page.evaluate(
      (hash) =>
        new Promise((resolve) => {
          const verdict = document.querySelector("#verdict") as Element;
          new MutationObserver(() => verdict.ariaBusy === "true" && resolve(null)).observe(verdict, { attributes: true });
          history.replaceState(null, "", "#");
          location.hash = hash;
        }),
      fragment,
    );
  }

  async type(text: string): Promise<void> {
    await this.editor.press("ControlOrMeta+a");
    await this.editor.pressSequentially(text);
  }

  /** The verdict, once it and the open view are up to date. */
  async verdict(): Promise<string> {
    await this.page.locator("[role=tabpanel]:visible:not([inert])").waitFor();
    return this.page.locator("#verdict[aria-busy=false] > header .badge").innerText();
  }

  async tab(name: string): Promise<void> {
    await this.page.getByRole("tab", { name }).click();
    await this.verdict();
  }

  texts(selector: string): Promise<string[]> {
    return this.page.locator(selector).allTextContents();
  }

  /** Waits until the elements that a selector finds hold these texts, as they will once the worker has answered. */
  async see(selector: string, ...expected: string[]): Promise<void> {
    const holds = ([query, wanted]: readonly [string, string]): boolean =>
      JSON.stringify(Array.from(document.querySelectorAll(query), (node) => node.textContent)) === wanted;
    try {
      await this.page.waitForFunction(holds, [selector, JSON.stringify(expected)] as const, { timeout: 30_000 });
    } catch {
      assert.deepEqual(await this.texts(selector), expected);
    }
  }
}
