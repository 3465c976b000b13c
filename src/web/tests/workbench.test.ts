// The views, with real typing and clicks.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  assertFitsTheWidth, assertReasonIsBeside, boxOf, download, folder, grammarOf, inBrowser, isWithin, open, PHONE, press, program,
  says, screenOf, settled, typeGrammar, view,
} from "./browser";

const SUMS = "E -> E + T | T\nT -> id | ( E )";
const STATEMENTS = `S -> id = E | if E then S | while E do S\n${SUMS}`;

inBrowser("it opens on an example, with its sets and table in sight", async (page) => {
  await open(page);
  await says(page, ".verdict", "LL(1): no conflicts.");
  for (const table of await page.locator("#result table").all()) assert.ok(isWithin(await boxOf(table), screenOf(page)));
  assert.equal(await page.locator("#result table").count(), 2);
});

inBrowser("results follow the typing, and a conflict is underlined where it is", async (page) => {
  await open(page);
  await typeGrammar(page, "S -> 𝔞𝔞 b | 𝔞𝔞 c | ");
  await press(page, "ε");
  await says(page, "#read", "→ ε");
  await says(page, ".verdict", "Not LL(1)");
  assert.equal((await page.locator(".cm-lintRange-error").allTextContents()).join(""), "𝔞𝔞 b𝔞𝔞 c");
});

inBrowser("a member, a blank cell and what is not in a set each say why", async (page) => {
  await open(page);
  await page.locator("#result tr", { hasText: /^T'/ }).first().getByText(")").click();
  await says(page, ".why", ") is in FOLLOW(T')");
  await assertReasonIsBeside(page);
  await page.keyboard.press("Escape");
  await page.locator(".matrix td:empty").first().click();
  await says(page, ".why", "M[E, +] is blank");
  await page.keyboard.press("Escape");
  await page.locator("#ask-member").selectOption("id");
  await page.locator("#ask").click();
  await says(page, ".why", "id is not in FOLLOW(E)");
  await view(page, "LR tables");
  await page.locator(".matrix td:empty").first().click();
  await says(page, ".why", "ACTION[0, +] is blank");
});

inBrowser("a remedy is a button, and can be undone", async (page) => {
  await open(page, { grammar: SUMS });
  await press(page, "repair the grammar");
  await press(page, "Use this grammar");
  await says(page, ".verdict", "LL(1): no conflicts.");
  await page.locator("#banner").getByText("Undo").click();
  assert.equal(await grammarOf(page), SUMS);

  await open(page, { grammar: "S -> a [ b ] c" });
  await press(page, "read it as EBNF");
  await says(page, "#read", "S_opt");
  await says(page, "#overrides", "Brackets are EBNF");
  await page.locator("#banner").getByText("Undo").click();
  await says(page, "#read", "a [ b ] c");

  await open(page, { grammar: "E -> E + E | E * E | id", view: "lr" });
  await press(page, "Bind * tighter than +");
  await says(page, ".verdict", "precedence settles all 4 conflicts");
});

inBrowser("every method has a player that runs to the end", async (page) => {
  await open(page, { grammar: "S -> a S b | c", input: "a c b", view: "parse" });
  const methods = await page.locator("[name=engine] option").evaluateAll((all) => all.map((each) => each.getAttribute("value")));
  assert.equal(methods.length, 16);
  for (const method of methods) {
    await page.locator("[name=engine]").selectOption(method);
    await settled(page);
    await says(page, ".verdict", "The input is accepted");
    await page.locator("[name=last]").click();
    await says(page, ".player output", /Step (\d+) of \1$/);
    assert.ok(isWithin(await boxOf(page.locator(".player")), screenOf(page)), String(method));
  }
});

inBrowser("a player with full panes fits a laptop's screen", async (page) => {
  await open(page, { grammar: STATEMENTS, input: "id = id", engine: "slr", view: "parse" });
  await says(page, ".verdict", "The input is accepted");
  assert.ok(isWithin(await boxOf(page.locator(".player")), screenOf(page)));
});

inBrowser("an edit does not move the section that is being read", async (page) => {
  await open(page, { grammar: `${STATEMENTS} | nu`, input: "id = id", engine: "slr", view: "parse" });
  const table = page.locator("#result > section").last();
  await page.locator(".contents button").last().click();
  await page.locator("#result.scrolled").waitFor();
  const before = await boxOf(table);
  assert.ok(isWithin(before, screenOf(page)));
  await page.locator("#editor .cm-content").press("ControlOrMeta+End");
  await page.keyboard.type("m");
  await says(page, "#result > section:last-child", "num");
  assert.ok(Math.abs((await boxOf(table)).top - before.top) <= 1);
});

inBrowser("actions give an input its value, and a line that fails leads to its trace", async (page) => {
  const grammar = "%token n /[0-9]+/\n%left +\nE -> E + E {: $1 + $3 :} | A\nA -> n";
  await open(page, { grammar, input: "40 + 2", view: "tokens" });
  await page.getByRole("radio", { name: "Values" }).check();
  await says(page, "#result", "42");
  await typeGrammar(page, `${grammar} | E !`);
  await page.locator("[name=input]").fill("1 !");
  await press(page, "the trace");
  await page.locator(".player").waitFor();
  assert.equal(await page.locator("[name=engine]").inputValue(), "precedence");
});

inBrowser("two grammars are compared, and the student can be the parser", async (page) => {
  await open(page, { grammar: "S -> a S | b", input: "a b", view: "compare" });
  await page.locator("#second-editor .cm-content").fill("S -> a a S | b");
  await says(page, "#result", /They differ.*a b/s);
  await view(page, "Practise");
  for (const [move, reply] of [["2", "No:"], ["1", "Yes"], ["2", "ccepted"]]) {
    await page.locator("[name=move]").fill(move);
    await page.keyboard.press("Enter");
    await says(page, "#result", reply);
  }
});

inBrowser("every built-in grammar has the JSON that the command line gives", async (page) => {
  await open(page);
  const { examples } = JSON.parse(program("examples", "--format", "json")) as { examples: { name: string; text: string }[] };
  for (const { name, text } of examples) {
    const file = `${name}.bnf`;
    writeFileSync(join(folder, file), text);
    await press(page, "Examples");
    await page.locator("#examples b").getByText(name, { exact: true }).click();
    const input = await page.locator("[name=input]").inputValue();
    const commands = {
      "Sets and table": [file],
      "LR tables": ["lr", file],
      Parse: ["parse", file, input, "--show", "trace,trees"],
      Repair: ["fix", file],
    };
    for (const [tab, command] of Object.entries(commands)) {
      await view(page, tab);
      assert.equal(await download(page, "json"), program(...command, "--format", "json"), command.join(" "));
    }
  }
});

inBrowser("the downloads are what the command line writes", async (page) => {
  writeFileSync(join(folder, "grammar.bnf"), SUMS);
  await open(page, { grammar: SUMS, input: "id + id", view: "lr", epsilon: "λ" });
  const flags = ["--epsilon", "λ", "--format"];
  assert.equal(await download(page, "markdown"), program("lr", "grammar.bnf", ...flags, "markdown"));
  assert.equal(await download(page, "svg"), program("lr", "grammar.bnf", ...flags, "svg"));
  assert.equal(await download(page, "report"), program("grammar.bnf", "id + id", ...flags, "html"));
  assert.match(await download(page, "latex"), /^\\documentclass.*\\end\{document\}/ms);
});

inBrowser("a heavy run leaves the page free, and the next edit cancels it", async (page) => {
  await open(page, { grammar: "S -> S S | a", input: "a", view: "parse", engine: "cyk" });
  await page.locator("[name=input]").fill("a ".repeat(1000));
  await page.locator("#working").waitFor();
  assert.equal(page.workers().length, 1);
  const [heavy] = page.workers();
  await Promise.all([heavy.waitForEvent("close"), page.locator("[name=input]").fill("a a a")]);
  await says(page, ".triangle", "S");
  await says(page, ".verdict", "The input is accepted");
});

inBrowser("a fault in the engine gives a message, and keeps the grammar", async (page) => {
  // The worker throws when it is sent no text, as it would if the engine did.
  await page.addInitScript(() => {
    window.Worker = class extends Worker {
      override postMessage(message: unknown): void {
        super.postMessage(String(message).includes("boom") ? [null, null] : message);
      }
    };
  });
  await open(page);
  await typeGrammar(page, "S -> boom");
  await says(page, "#result", "The engine failed");
  assert.equal(await grammarOf(page), "S -> boom");
  await page.keyboard.press("Backspace");
  await says(page, ".verdict", "LL(1)");
});

inBrowser("the keyboard alone reaches the editor, a reason and the player", async (page) => {
  await open(page);
  const tabTo = async (selector: string): Promise<void> => {
    for (let tabs = 0; !(await page.evaluate((wanted) => document.activeElement?.matches(wanted), selector)); tabs++) {
      assert.ok(tabs < 15, `${selector} is too far`);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo(".cm-content");
  await tabTo("#result [data-why]");
  for (const key of ["ArrowRight", "ArrowDown", "Space"]) await page.keyboard.press(key);
  await says(page, ".why", "+ is in FIRST(E')");
  await page.keyboard.press("Escape");
  await page.locator(".why").waitFor({ state: "hidden" });
  while (!(await page.evaluate(() => document.activeElement?.matches("[name=view]")))) await page.keyboard.press("Shift+Tab");
  for (let tabs = 0; tabs < 4; tabs++) await page.keyboard.press("ArrowRight");
  await page.locator(".player").waitFor();
  await tabTo(".player button");
  for (const key of ["End", "ArrowLeft"]) await page.keyboard.press(key);
  await says(page, ".player output", "Step 16 of 17");
});

inBrowser(
  "no view is wider than a phone",
  async (page) => {
    await open(page);
    await press(page, "Examples");
    await page.locator("#examples b").getByText("pl0", { exact: true }).click();
    for (const tab of await page.locator("#tabs label").allTextContents()) {
      await view(page, tab);
      await assertFitsTheWidth(page, tab);
    }
    await view(page, "Sets and table");
    await page.locator("#result span[data-why]").nth(40).tap();
    await assertReasonIsBeside(page);
  },
  PHONE,
);

inBrowser("print has the grammar and the view, and no menus", async (page) => {
  await open(page, { grammar: SUMS, input: "id + id", view: "parse", engine: "slr" });
  await page.emulateMedia({ media: "print" });
  for (const shown of ["#read table", ".steps tr:last-child", ".pictures .node"]) assert.ok(await page.locator(shown).last().isVisible(), shown);
  for (const hidden of ["#menus", "#tabs", ".controls"]) assert.ok(await page.locator(hidden).isHidden(), hidden);
});
