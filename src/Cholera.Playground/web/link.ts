// The share link: `#v1.` and the state as JSON, compressed by zlib, in base64url. docs/playground.md describes it.
import { modes, semantics, targets, type Question } from "./protocol.ts";

export const views = ["step", "outcomes", "graph", "semantics"] as const;
export type ViewName = (typeof views)[number];

export interface Shared extends Question {
  view: ViewName;
  path: number[];
  showsStatements: boolean;
}

/** A link that cannot be read. The message is for the user. */
export class BadLink extends Error {}

const version = 1;
const mostBytes = 4 << 20;
const damaged = "This link is damaged, or was cut short.";

export async function encode(state: Shared): Promise<string> {
  const packed = new Blob([JSON.stringify(state)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#v${version}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export async function decode(fragment: string): Promise<Shared> {
  const [, given, payload] = /^#v(\d+)\.(.*)$/s.exec(fragment) ?? [];
  if (given === undefined || payload === undefined) {
    throw new BadLink(damaged);
  }
  if (Number(given) !== version) {
    throw new BadLink(`This link is of version ${given}, and this playground reads version ${version}.`);
  }
  try {
    return validate(JSON.parse(await inflate(payload)) as Record<string, unknown>);
  } catch (error) {
    throw error instanceof BadLink ? error : new BadLink(damaged);
  }
}

async function inflate(payload: string): Promise<string> {
  const bytes = Uint8Array.from(atob(payload.replaceAll("-", "+").replaceAll("_", "/")), (letter) => letter.charCodeAt(0));
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0, next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > mostBytes) {
      throw new BadLink(`This link holds more than ${mostBytes >> 20} MiB.`);
    }
    chunks.push(next.value);
  }
  return new Blob(chunks).text();
}

/** Only `text` is required. A key that this version does not know is ignored, but a value that it does not know is an error. */
function validate(fields: Record<string, unknown>): Shared {
  const { text, stdin = "", path = [], showsStatements = false } = fields;
  if (typeof text !== "string" || typeof stdin !== "string" || typeof showsStatements !== "boolean" || !isPath(path)) {
    throw new BadLink(damaged);
  }
  return {
    mode: oneOf(modes, "mode", fields),
    text: text.replace(/\r\n?/g, "\n"),
    semantics: oneOf(semantics, "semantics", fields),
    target: oneOf(targets, "target", fields),
    stdin,
    view: oneOf(views, "view", fields),
    path,
    showsStatements,
  };
}

function isPath(value: unknown): value is number[] {
  return Array.isArray(value) && value.every((entry) => typeof entry === "number" && entry === (entry | 0) && entry >= 0);
}

function oneOf<Name extends string>(names: readonly Name[], key: string, fields: Record<string, unknown>): Name {
  const found = names.find((name) => name === (fields[key] ?? names[0]));
  if (found === undefined) {
    throw new BadLink(`This link asks for a ${key} that this playground does not have.`);
  }
  return found;
}
