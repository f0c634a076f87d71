import { resolve } from "node:path";

export const project = resolve(import.meta.dirname, "..");
export const repository = resolve(project, "../..");

/** The finished site. */
export const site = resolve(repository, "artifacts/playground");
