// What scripts/embedded.ts reads from the repository when the page is built.
declare module "embedded" {
  export const rules: Record<string, string[] | undefined>;
  export const examples: import("../scripts/embedded.ts").Example[];
}
