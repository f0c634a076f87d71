// Builds the site in artifacts/playground. With --page-only, it keeps the WebAssembly of the last build.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, type Metafile, type Plugin } from "esbuild";
import { readExamples, readRules } from "./embedded.ts";
import { project, repository, site } from "./folders.ts";

const published = join(repository, "artifacts/playground-engine");

const embedded: Plugin = {
  name: "embedded",
  setup(bundler) {
    bundler.onResolve({ filter: /^embedded$/ }, ({ path }) => ({ path, namespace: "embedded" }));
    bundler.onLoad({ filter: /^/, namespace: "embedded" }, () => ({
      contents: JSON.stringify({ rules: readRules(), examples: readExamples() }),
      loader: "json",
    }));
  },
};

function publishEngine(): void {
  rmSync(published, { recursive: true, force: true });
  const { status, error } = spawnSync("dotnet", ["publish", project, "-c", "Release", "-o", published, "-v", "quiet", "--nologo"], {
    stdio: "inherit",
  });
  if (status !== 0) {
    console.error(error ? `The playground needs the .NET 10 SDK: ${error.message}` : "The playground's engine did not build.");
    process.exit(1);
  }
}

/** The licence of each npm package that the site holds a part of, and a line for what comes from elsewhere. */
function licences(metafile: Metafile): string {
  const packages = new Set(Object.keys(metafile.inputs).flatMap((path) => /^node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []));
  const texts = [...packages].sort().map((name) => {
    const folder = join(project, "node_modules", name);
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    const { license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as { license: string };
    return `${name}\n\n${file ? readFileSync(join(folder, file), "utf8") : license}`;
  });
  const others = "The site also holds the .NET runtime (MIT), Superpower (Apache-2.0), and within Viz.js, Graphviz (EPL) and Expat (MIT).";
  return [`Cholera\n\n${readFileSync(join(repository, "LICENSE"), "utf8")}`, others, ...texts].join(`\n\n${"-".repeat(80)}\n\n`);
}

if (!process.argv.includes("--page-only")) {
  publishEngine();
}
rmSync(site, { recursive: true, force: true });
mkdirSync(site, { recursive: true });

// Some hosts, GitHub Pages among them, leave out a folder whose name starts with an underscore.
cpSync(join(published, "wwwroot/_framework"), join(site, "dotnet"), { recursive: true });
for (const file of ["index.html", "icon.svg"]) {
  cpSync(join(project, "web", file), join(site, file));
}
const { metafile } = await build({
  absWorkingDir: project,
  entryPoints: { main: "web/main.ts", worker: "web/worker.ts", layout: "web/layout.ts", style: "web/styles/index.css" },
  outdir: site,
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2023",
  loader: { ".woff2": "file" },
  metafile: true,
  plugins: [embedded],
});
writeFileSync(join(site, "licences.txt"), licences(metafile));
