// Drives the built page, and reports of the program's, in Chromium. `npm test` runs these from `src/web`.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { type BrowserContextOptions, chromium, type Locator, type Page } from "playwright-core";
import { chromiumPath } from "./chromium";

export const PAGE = pathToFileURL(resolve("../../target/web/firstfollow.html")).href;
export const LAPTOP = { viewport: { width: 1366, height: 768 } };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

const PROGRAM = resolve(process.env.FIRSTFOLLOW ?? "../../target/debug/firstfollow");
const browser = await chromium.launch({ executablePath: chromiumPath() });
export const folder = mkdtempSync(join(tmpdir(), "firstfollow-"));
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** What the command line prints. */
export function program(...args: string[]): string {
  const run = spawnSync(PROGRAM, args, { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28 });
  assert.ifError(run.error);
  return run.stdout;
}

/** The address of a report that the command line has written. */
export function report(...args: string[]): string {
  program(...args, "-o", "report.html");
  return pathToFileURL(join(folder, "report.html")).href;
}

/** A test in a fresh, offline browser. It fails on any console error, and on any request that is not for a file. */
export function inBrowser(name: string, body: (page: Page) => Promise<void>, options: BrowserContextOptions = LAPTOP): void {
  void test(name, async () => {
    const context = await browser.newContext({ offline: true, ...options });
    const problems: string[] = [];
    context.on("weberror", (error) => problems.push(error.error().message));
    context.on("console", (message) => problems.push(message.text()));
    context.on("dialog", (dialog) => problems.push(`a dialog: ${dialog.message()}`));
    context.on("request", (request) => /^(file|blob|data):/.test(request.url()) || problems.push(request.url()));
    try {
      await body(await context.newPage());
      assert.deepEqual(problems, []);
    } finally {
      await context.close();
    }
  });
}

/** Waits until the result is that of the latest change. */
export async function settled(page: Page): Promise<void> {
  await page.waitForSelector("#result[aria-busy=false]", { state: "attached" });
}

export async function open(page: Page, link: Record<string, string> = {}): Promise<void> {
  const hash = Object.keys(link).length > 0 ? `#${new URLSearchParams({ ...link, v: "1" }).toString()}` : "";
  await page.goto("about:blank");
  await page.goto(PAGE + hash);
  await settled(page);
}

/** The page changes its address a moment after an edit, and Playwright would take that for the reload. */
export async function reload(page: Page): Promise<void> {
  await page.waitForTimeout(600);
  await page.reload();
  await settled(page);
}

export async function typeGrammar(page: Page, text: string): Promise<void> {
  await page.locator("#editor .cm-content").click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type(text);
  await settled(page);
}

export async function grammarOf(page: Page): Promise<string> {
  return (await page.locator("#editor .cm-line").allTextContents()).join("\n");
}

export async function view(page: Page, name: string): Promise<void> {
  await page.getByRole("radio", { name, exact: true }).click();
  await settled(page);
}

export async function press(page: Page, name: string): Promise<void> {
  await page.getByRole("button", { name, exact: true }).last().click();
  await settled(page);
}

/** Waits for some words to be in a part of the page. */
export async function says(page: Page, selector: string, words: string | RegExp): Promise<void> {
  await page.locator(selector, { hasText: words }).first().waitFor({ timeout: 10_000 });
}

export async function download(page: Page, file: string): Promise<string> {
  await page.getByRole("button", { name: "Download" }).click();
  const [saved] = await Promise.all([page.waitForEvent("download"), page.locator(`[data-file=${file}]`).click()]);
  return readFileSync(await saved.path(), "utf8");
}

export async function choose(page: Page, ...files: [string, string | Buffer][]): Promise<void> {
  const chosen = files.map(([name, contents]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(contents) }));
  await page.locator("#file").setInputFiles(chosen);
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export async function boxOf(locator: Locator): Promise<Box> {
  const box = await locator.first().boundingBox();
  assert.ok(box);
  return { left: box.x, top: box.y, right: box.x + box.width, bottom: box.y + box.height };
}

export function isWithin(inner: Box, outer: Box): boolean {
  return inner.left >= outer.left - 1 && inner.right <= outer.right + 1 && inner.top >= outer.top - 1 && inner.bottom <= outer.bottom + 1;
}

export function screenOf(page: Page): Box {
  const { width, height } = page.viewportSize() ?? LAPTOP.viewport;
  return { left: 0, top: 0, right: width, bottom: height };
}

/** A phone widens its layout to hold whatever sticks out. */
export async function assertFitsTheWidth(page: Page, what: string): Promise<void> {
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), screenOf(page).right, what);
}

export async function assertReasonIsBeside(page: Page): Promise<void> {
  await page.locator(".why").waitFor();
  const [panel, chosen] = [await boxOf(page.locator(".why")), await boxOf(page.locator(".chosen"))];
  assert.ok(isWithin(panel, screenOf(page)), JSON.stringify(panel));
  assert.ok(panel.top >= chosen.bottom || panel.bottom <= chosen.top, JSON.stringify([panel, chosen]));
}
