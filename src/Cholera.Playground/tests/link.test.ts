import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { BadLink, decode, encode } from "../web/link.ts";
import { storedLinks } from "./fixtures.ts";

const linkTo = (value: unknown): string => `#v1.${deflateSync(JSON.stringify(value)).toString("base64url")}`;

const refuses = (fragment: string, message: RegExp): Promise<void> =>
  assert.rejects(decode(fragment), (error) => error instanceof BadLink && message.test(error.message));

test("stored links of version 1 keep their meaning", async () => {
  for (const { link, state } of storedLinks) {
    assert.deepEqual(await decode(link), state);
  }
});

test("a link holds any text, and needs no escaping", async () => {
  const state = { ...storedLinks[0].state, text: "\0\"\\#%&+/= \ud800 𝒰\n".repeat(5000), path: Array<number>(20_000).fill(1) };
  const link = await encode(state);
  assert.match(link, /^#v1\.[\w-]+$/);
  assert.deepEqual(await decode(link), state);
});

test("a link that is cut anywhere is refused", async () => {
  const { link } = storedLinks[1];
  for (let length = 1; length < link.length; length++) {
    await refuses(link.slice(0, length), /damaged/);
  }
});

test("a link that cannot be honoured says why", async () => {
  await refuses(storedLinks[1].link.replace("#v1", "#v2"), /version 2/);
  await refuses(linkTo({ text: "1", semantics: "c23" }), /semantics/);
  await refuses(linkTo({ text: " ".repeat(5 << 20) }), /more than 4 MiB/);
  for (const value of [null, [], { text: 1 }, { text: "1", path: [-1] }, { text: "1", path: [2 ** 40] }]) {
    await refuses(linkTo(value), /damaged/);
  }
});

test("a key that is not known is ignored", async () => {
  assert.deepEqual(await decode(linkTo({ text: "i = i++", later: true })), storedLinks[1].state);
});
