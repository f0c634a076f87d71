// What the page quotes from the repository: the statements of the rules, and the examples.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { repository } from "./folders.ts";

export interface Example {
  name: string;

  /** Its first comment. */
  description: string;
  text: string;
  verdict: string;

  /** From a first line of `// flags: …`. */
  options: Record<string, string>;
}

/** The paragraphs under each `### rule-name`, up to its example. */
export function readRules(): Record<string, string[]> {
  const sections = readFileSync(join(repository, "specs/reduction.md"), "utf8").matchAll(/^### (\S+)\n([^]*?)(?=^```|^#|(?![^]))/gm);

  // Code stays in its backticks; links and emphasis become plain words.
  const plain = (paragraph: string): string =>
    paragraph.replaceAll("\n", " ").replace(/(`[^`]*`)|\[([^\]]*)\]\([^)]*\)|\*+([^*`]+)\*+/g, "$1$2$3");
  return Object.fromEntries(Array.from(sections, ([, name = "", body = ""]) => [name, body.trim().split(/\n\n+/).map(plain)]));
}

/** The programs of examples/ that have a report beside them, but for those whose flags the page has no control for. */
export function readExamples(): Example[] {
  const folder = join(repository, "examples");
  return readdirSync(folder)
    .filter((file) => file.endsWith(".c") && existsSync(join(folder, `${basename(file, ".c")}.expected`)))
    .sort()
    .map((file) => readExample(folder, basename(file, ".c")))
    .filter((example) => Object.keys(example.options).every((flag) => flag === "semantics" || flag === "target"));
}

function readExample(folder: string, name: string): Example {
  const [, flags = "", text = ""] = /^(?:\/\/ flags:(.*)\n)?([^]*)$/.exec(readFileSync(join(folder, `${name}.c`), "utf8")) ?? [];
  const comment = /^(?:\/\*([^]*?)\*\/|((?:\/\/.*\n)+))/m.exec(text);
  const description = (comment?.[1] ?? comment?.[2] ?? "").replace(/^\s*(\/\/|\*)/gm, "").replace(/\s+/g, " ").trim();
  const options = flags.matchAll(/(?<=\s)--?(\S+)(?: +([^-\s]\S*))?/g);
  return {
    name,
    description,
    text,
    verdict: /^\w*/.exec(readFileSync(join(folder, `${name}.expected`), "utf8"))?.[0] ?? "",
    options: Object.fromEntries(Array.from(options, ([, flag = "", value = ""]) => [flag, value])),
  };
}
