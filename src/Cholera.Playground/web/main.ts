import { Playground } from "./playground.ts";

const playground = new Playground();
addEventListener("hashchange", ({ newURL }) => void playground.load(new URL(newURL).hash));
await playground.load(location.hash);
