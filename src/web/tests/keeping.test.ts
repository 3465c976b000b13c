// Links, saved work and files.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { choose, grammarOf, inBrowser, open, PAGE, press, reload, says, settled, typeGrammar, view } from "./browser";

const MINE = "Mine -> x Mine | y";

inBrowser("work survives a reload, and its address opens the same view elsewhere", async (page) => {
  await open(page);
  await typeGrammar(page, MINE);
  await view(page, "Parse");
  await page.locator("[name=input]").fill("x y");
  await page.locator("[name=engine]").selectOption("lalr");
  await reload(page);
  await says(page, ".verdict", "The input is accepted");
  assert.equal(await grammarOf(page), MINE);

  const link = page.url();
  await page.evaluate(() => localStorage.clear());
  await page.goto("about:blank");
  await page.goto(link);
  await says(page, "#result", "LALR(1) table");
  assert.equal(await page.locator("[name=input]").inputValue(), "x y");
});

inBrowser("a link does not destroy earlier work, even when it is edited", async (page) => {
  await open(page);
  await typeGrammar(page, MINE);
  await page.goto(`${PAGE}#grammar=Theirs+-%3E+z&v=1`);
  await says(page, "#banner", "Your earlier work is kept");
  await typeGrammar(page, "Theirs -> z z");
  await press(page, "Your work");
  await page.locator("#saved").getByText(MINE).click();
  assert.equal(await grammarOf(page), MINE);
});

inBrowser("two tabs on one piece of work keep both versions", async (page) => {
  await open(page);
  await typeGrammar(page, MINE);
  const other = await page.context().newPage();
  await open(other);
  await typeGrammar(other, "Other -> o");
  await typeGrammar(page, "First -> f");
  await press(page, "Your work");
  await says(page, "#saved", "Other -> o");
  await says(page, "#saved", "First -> f");
});

inBrowser("a broken link gives a message, and keeps the grammar", async (page) => {
  await open(page);
  await typeGrammar(page, MINE);
  const links = {
    "#view=table&grammar=S+-%3E+a+%7C": "cut short",
    "#grammar=S+-%3E+%CE&v=1": "damaged",
    "#grammar=S+-%3E+a&v=2": "later release",
    "#grammar=S+-%3E+a&view=x%22%5D&v=1": "does not have",
    "#top": "holds no grammar",
  };
  for (const [hash, words] of Object.entries(links)) {
    await page.goto(PAGE + hash);
    await says(page, "#banner", words);
    assert.equal(await grammarOf(page), MINE);
  }
  await page.goto(`${PAGE}#grammar=S+-%3E+a&ebnf=perhaps&v=1`);
  await says(page, "#result", "a setting cannot be read");
});

inBrowser("text from a link stays text in every view", async (page) => {
  const tag = "<img/src=x/onerror=alert(1)>";
  const grammar = `S -> "${tag}" S | "${tag}" | "</script>'" T`;
  await open(page, { grammar, name: tag, input: tag, second: grammar, of: tag, epsilon: tag + "e", "end-marker": tag + "$", markup: "none" });
  await says(page, "#read", tag);
  for (const tab of await page.locator("#tabs label").allTextContents()) {
    await view(page, tab);
    assert.equal(await page.locator("img[src]").count(), 0, tab);
  }
  await open(page, { view: "answers", "assignment-name": tag, assignment: `title = "${tag}"\ngrammar = "expr"\n[[question]]\nask = "first"\ntext = "${tag}"` });
  await page.getByLabel("FIRST(E)", { exact: true }).fill(tag);
  await press(page, "Check");
  await says(page, ".feedback", "wrong");
  assert.equal(await page.locator("img[src]").count(), 0);
});

inBrowser("a file is read as the command line reads it", async (page) => {
  await open(page);
  await choose(page, ["g.y", Buffer.from("\ufeff%token NUM\r\n%%\r\nsumme: summe '+' NUM | NUM ;\r\n", "utf16le")]);
  await says(page, "#read", "summe + NUM");
  await choose(page, ["firstfollow.toml", 'end-marker = "#"\nfirst-state = 1']);
  await view(page, "LR tables");
  await says(page, ".verdict", "LALR(1)");
  await says(page, ".matrix thead", "#");
  await choose(page, ["scan.pdf", Buffer.from([37, 80, 68, 70, 0, 0, 1, 2, 3, 0, 255])]);
  await says(page, "#banner", "binary");

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([String.raw`$S \to a S \mid \varepsilon$`], "g.tex"));
    return transfer;
  });
  await page.locator("#editor .cm-content").dispatchEvent("drop", { dataTransfer });
  await says(page, "#read", /a S.*→ ε/s);
});

inBrowser("a link and saved work of version 1 still open", async (page) => {
  const sample = JSON.parse(readFileSync("tests/version-1.json", "utf8")) as { link: string; saved: object };
  await page.goto(PAGE + sample.link);
  await says(page, "#result", "LR(1) table");
  await says(page, "#read", "λ");
  await page.evaluate((saved) => localStorage.setItem("firstfollow/sample", saved), JSON.stringify(sample.saved));
  await open(page);
  await press(page, "Check everything");
  await settled(page);
  await says(page, "#total", "3 of 3 questions right");
});

inBrowser("no Undo writes one piece of work over another", async (page) => {
  await open(page);
  await typeGrammar(page, MINE);
  await page.goto(`${PAGE}#grammar=T+-%3E+other&start=T&v=1`);
  await page.locator("#overrides button").click();
  await page.goBack();
  await says(page, "#read", "Mine");
  assert.equal(await page.locator("#banner button").count(), 0);
  await page.locator("#undo").click();
  assert.equal(await grammarOf(page), MINE);
});
