// The HTML report that the command line writes, on a grammar that is too large for any screen.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { assertFitsTheWidth, assertReasonIsBeside, boxOf, folder, inBrowser, isWithin, PHONE, report, says, screenOf } from "./browser";

const PL0 = ["pl0", "var x; begin x := 1 + 2 end."];
const TABLET = { viewport: { width: 1024, height: 768 } };
/** The pixels across a sheet of A4, less its margins. */
const PAPER = { viewport: { width: 700, height: 1000 } };

inBrowser(
  "the player is on the first screen, and its row and its node stay in sight and readable",
  async (page) => {
    await page.goto(report(...PL0));
    assert.ok(isWithin(await boxOf(page.locator(".player")), screenOf(page)));
    for (let step = 1; step < (await page.locator(".steps tbody tr").count()); step++) {
      const row = await boxOf(page.locator(".steps tr.lit td"));
      assert.ok(isWithin(row, await boxOf(page.locator(".steps"))), `row ${step}`);
      const label = await boxOf(page.locator(".node.lit text"));
      assert.ok(isWithin(label, await boxOf(page.locator(".growth"))), `node ${step}`);
      assert.ok(label.bottom - label.top >= 12);
      await page.locator("[name=next]").click();
    }
  },
  TABLET,
);

inBrowser("a tiny tree does not swell, and a picture can be zoomed", async (page) => {
  await page.goto(report("parens", ""));
  const height = async (): Promise<number> => {
    const { top, bottom } = await boxOf(page.locator(".node text"));
    return bottom - top;
  };
  const before = await height();
  assert.ok(before < 24);
  await page.getByLabel("Zoom in").click();
  assert.ok((await height()) > before);
});

inBrowser("a wide table is compact, and its headings stay", async (page) => {
  await page.goto(report("table", "pl0"));
  const grid = page.locator(".grid");
  assert.ok((await grid.evaluate((box) => box.scrollWidth)) < 2000);
  await page.getByText("Show productions").click();
  await grid.evaluate((box) => box.scrollTo(1e5, 1e5));
  for (const heading of ["th[scope=col]", "th[scope=row]"]) assert.ok(isWithin(await boxOf(page.locator(heading).last()), await boxOf(grid)));
});

inBrowser("the player takes keys only while it has the focus", async (page) => {
  await page.goto(report(...PL0));
  await page.locator("section > .scroll [data-why]").first().focus();
  for (const key of ["ArrowRight", "Space"]) await page.keyboard.press(key);
  await says(page, ".why", "FIRST(program)");
  await assertReasonIsBeside(page);
  await page.keyboard.press("End");
  await says(page, ".player output", "Step 1 of");

  await page.reload();
  for (let tabs = 0; tabs < 5; tabs++) await page.keyboard.press("Tab");
  await page.keyboard.press("End");
  await says(page, ".player output", /Step (\d+) of \1$/);
});

inBrowser("notes and an error come straight after the verdict", async (page) => {
  writeFileSync(join(folder, "g.bnf"), "S -> a [ b ] c");
  await page.goto(report("g.bnf", "a c"));
  for (const message of [".message.note", ".message.error"]) assert.ok(isWithin(await boxOf(page.locator(message)), screenOf(page)), message);
});

inBrowser(
  "it is no wider than a phone, and a reason is on the screen",
  async (page) => {
    for (const command of [["lr", "dangling-else", "other"], ["scan", "json", "--dfa"], PL0]) {
      await page.goto(report(...command));
      await assertFitsTheWidth(page, command.join(" "));
    }
    await page.locator("section > .grid td").nth(300).tap();
    await assertReasonIsBeside(page);
  },
  PHONE,
);

inBrowser(
  "print has every column within the paper, and the tree",
  async (page) => {
    await page.goto(report(...PL0));
    const columns = await page.locator("section > .grid th[scope=col]").allTextContents();
    await page.emulateMedia({ media: "print" });
    await says(page, ".on-paper pre", /program.*number/s);
    const printed = page.locator("th[scope=col]:visible");
    assert.deepEqual(await printed.allTextContents(), columns);
    await assertFitsTheWidth(page, "paper");
  },
  PAPER,
);
