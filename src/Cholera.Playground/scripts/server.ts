import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, relative, sep } from "node:path";
import { gzipSync } from "node:zlib";
import { site } from "./folders.ts";

const types: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

export interface Served {
  url: string;
  server: Server;

  /** Each file that was sent, with the size of the response's body. */
  sent: Map<string, number>;
}

/** Serves the site on loopback as a plain static host would: its own files alone, with gzip, and no special headers. */
export async function serve(port: number, base = "/"): Promise<Served> {
  const files = new Map<string, { plain: Buffer; packed?: Buffer }>(
    readdirSync(site, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name))
      .map((path) => [base + relative(site, path).replaceAll(sep, "/"), { plain: readFileSync(path) }]),
  );
  const sent = new Map<string, number>();
  const server = createServer((request, response) => {
    const path = (request.url ?? "").replace(/\?.*/s, "").replace(/\/$/, "/index.html");
    const file = files.get(path);
    if (!file) {
      response.writeHead(404).end();
      return;
    }
    const packs = request.headers["accept-encoding"]?.includes("gzip") ?? false;
    const body = packs ? (file.packed ??= gzipSync(file.plain)) : file.plain;
    sent.set(path, body.length);
    response.setHeader("content-type", types[extname(path)] ?? "application/octet-stream");
    response.writeHead(200, packs ? { "content-encoding": "gzip" } : {}).end(body);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${base}`, server, sent };
}
