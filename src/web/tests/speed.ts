// Prints the figures of `docs/performance.md`. It is a benchmark, so it is run by hand: `npm run speed`.

import { chromium } from "playwright-core";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromiumPath } from "./chromium";

const PAGE = pathToFileURL(resolve("../../target/web/firstfollow.html")).href;
const RUNS = 9;
/** Milliseconds in which a result is sure to be painted. */
const PAUSE = 400;
const GRAMMAR = "S -> id = E | if E then S | while E do S\nE -> E + T | T\nT -> T * F | F\nF -> ( E ) | id | num | - F | [ E ] | x";
/** They lengthen the last terminal, so each changes the result. A space would not. */
const KEYS = "abcdefghijklm";

function median(times: number[]): string {
  return times.sort((one, other) => one - other)[Math.floor(times.length / 2)].toFixed(0);
}

/** Notes how long after its key each result has been painted. */
function watch(): void {
  const times: number[] = [];
  let pressed = 0;
  Object.assign(window, { times });
  addEventListener("keydown", () => (pressed = performance.now()), { capture: true });
  new MutationObserver(() => {
    if (!document.querySelector("#result[aria-busy=false]")) return;
    // A task that a frame sets runs once that frame has been laid out and painted.
    requestAnimationFrame(() => setTimeout(() => times.push(performance.now() - pressed)));
  }).observe(document, { subtree: true, attributeFilter: ["aria-busy"] });
}

const browser = await chromium.launch({ executablePath: chromiumPath() });

/** The milliseconds to the first result, and then to that of each key. */
async function timesAt(hash: string, keys: string): Promise<number[]> {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.addInitScript(watch);
  await page.goto(PAGE + hash);
  await page.waitForSelector("#result[aria-busy=false]");
  await page.waitForTimeout(PAUSE);
  await page.locator("#editor .cm-content").press("ControlOrMeta+End");
  await page.keyboard.type(keys, { delay: PAUSE });
  const times = await page.evaluate(() => (window as unknown as { times: number[] }).times);
  await page.close();
  return times;
}

const openings = [];
for (let run = 0; run < RUNS; run++) openings.push((await timesAt("", ""))[0]);
console.log(`| Opening, to the first result | ${median(openings)} |`);
for (const view of ["table", "sets", "classes", "lr", "parse", "repair", "answers"]) {
  const link = new URLSearchParams({ grammar: GRAMMAR, input: "id = id + num", engine: "slr", view, v: "1" });
  console.log(`| A key, in \`${view}\` | ${median((await timesAt(`#${link.toString()}`, KEYS)).slice(1))} |`);
}
await browser.close();
