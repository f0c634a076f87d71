import { readFileSync } from "node:fs";
import type { Shared } from "../web/link.ts";

/** Links of version 1, which people have stored. Never regenerate them. */
export const storedLinks = JSON.parse(readFileSync(new URL("fixtures/links-v1.json", import.meta.url), "utf8")) as [Stored, Stored];

interface Stored {
  link: string;
  state: Shared;
}
