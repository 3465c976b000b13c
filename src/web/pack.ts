// Puts the engine, the scripts and the styles into the page. `build` runs this, from its own folder.

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build, type BuildOptions } from "esbuild";

const OUT = "../../target/web";
const MOST_BYTES_GZIPPED = 2_000_000;

async function bundle(entry: string, options: BuildOptions = {}): Promise<string> {
  const result = await build({ entryPoints: [entry], bundle: true, minify: true, target: "es2022", ...options, write: false });
  return result.outputFiles[0].text;
}

/** The MIT licence asks that its notice go wherever the editor's code does. */
function licences(): string {
  const lock = JSON.parse(readFileSync("package-lock.json", "utf8")) as { packages: Record<string, { dev?: boolean }> };
  const notices = [`firstfollow\n${readFileSync("../../LICENSE", "utf8")}`];
  for (const [folder, { dev }] of Object.entries(lock.packages)) {
    if (folder && !dev) notices.push(`${folder.replace("node_modules/", "")}\n${readFileSync(`${folder}/LICENSE`, "utf8")}`);
  }
  return notices.join("\n").replaceAll("--", "- -");
}

const worker = await bundle("page/worker.ts", { alias: { engine: `${OUT}/engine/engine.js` } });
const script = await bundle("page/main.ts", { format: "esm", define: { WORKER_SCRIPT: JSON.stringify(worker) } });
const parts: Record<string, string> = {
  script,
  "script-hash": createHash("sha256").update(script).digest("base64"),
  style: await bundle("page/styles/all.css"),
  engine: gzipSync(readFileSync(`${OUT}/engine/engine_bg.wasm`), { level: 9 }).toString("base64"),
  licences: licences(),
};
const page = readFileSync("page/index.html", "utf8").replace(/\{\{([a-z-]+)\}\}/g, (_, name: string) => parts[name]);
writeFileSync(`${OUT}/firstfollow.html`, page);

const size = gzipSync(page).length;
console.log(`target/web/firstfollow.html: ${(size / 1e6).toFixed(2)} MB gzipped`);
if (size > MOST_BYTES_GZIPPED) {
  console.error(`error: that is more than ${MOST_BYTES_GZIPPED / 1e6} MB`);
  process.exitCode = 1;
}
