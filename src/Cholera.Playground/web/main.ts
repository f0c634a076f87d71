import { Playground } from "./playground.ts";

const playground = new Playground();
addEventListener("hashchange", () => void playground.load());
await playground.load();
