// Check my answers.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { choose, download, folder, grammarOf, inBrowser, open, press, program, reload, says, settled, view } from "./browser";

const GRAMMAR = "S -> A b\nA -> a A | ε";
const ASSIGNMENT = `title = "Homework 2"
grammar = "hw.bnf"
[[question]]
ask = "rewrite"
points = 4
[[question]]
ask = "follow"
on = "rewritten"
`;

async function answer(page: Page, answers: Record<string, string>): Promise<void> {
  for (const [name, text] of Object.entries(answers)) await page.getByLabel(name, { exact: true }).fill(text);
  await settled(page);
}

async function markOf(page: Page, name: string): Promise<string | null> {
  return page.getByLabel(name, { exact: true }).getAttribute("data-mark");
}

inBrowser("answers are marked in place, with a hint before the answer", async (page) => {
  await open(page, { grammar: GRAMMAR, view: "answers" });
  await answer(page, { "FIRST(S)": "a", "FIRST(A)": "a, eps", "M[S, a]": "1", "M[A, a]": "a A", "M[A, $]": "A -> ε" });
  await press(page, "Check everything");
  await says(page, "#total", "0 of 5 questions right");
  const marks = [];
  for (const name of ["FIRST(S)", "FIRST(A)", "M[S, a]", "M[A, a]", "M[A, $]", "M[A, b]"]) marks.push(await markOf(page, name));
  // To mark M[A, b] would give away where the missing entry goes.
  assert.deepEqual(marks, ["wrong", "right", "right", "right", "wrong", null]);

  const hint = page.locator("li.wrong").first();
  assert.doesNotMatch(await hint.innerText(), /missing/);
  await hint.getByText("Show the answer").click();
  assert.match(await hint.innerText(), /missing b/);
  await answer(page, { "FIRST(S)": "a b" });
  assert.equal(await markOf(page, "FIRST(S)"), null);
});

inBrowser("a grid grows as it is filled, and the caret stays", async (page) => {
  await open(page, { grammar: GRAMMAR, input: "a b", view: "answers" });
  await page.getByLabel("Stack, row 4").click();
  await page.keyboard.type("A b $", { delay: 30 });
  await page.getByLabel("Stack, row 8").waitFor();
  assert.equal(await page.getByLabel("Stack, row 4").inputValue(), "A b $");
});

inBrowser("an assignment is opened, answered, kept and handed in", async (page) => {
  const grammar = "L -> L , x | x";
  await open(page);
  const own = await grammarOf(page);
  await choose(page, ["hw.toml", ASSIGNMENT]);
  await says(page, "#result", "open that file too");
  await choose(page, ["hw.bnf", grammar]);
  await says(page, "#title", "Homework 2");
  await answer(page, { rewritten: "L -> x R\nR -> , x R | ε", "FOLLOW(L)": "$", "FOLLOW(R)": ", $" });
  await reload(page);
  await press(page, "Check everything");
  await says(page, "#total", "4.5 of 5 points");

  const files = { "hw.toml": ASSIGNMENT, "hw.bnf": grammar, "mine.toml": await download(page, "answers") };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  assert.match(program("grade", "hw.toml", "mine.toml"), /4\.5 of 5 points/);
  await view(page, "Sets and table");
  assert.equal(await grammarOf(page), own);
});

inBrowser("a design keeps its grammar to itself", async (page) => {
  const assignment = 'grammar = "Secret -> a Secret b | ε"\n[[question]]\nask = "design"\ntext = "As many a as b."';
  await open(page, { assignment, view: "answers" });
  await says(page, "#result", "As many a as b.");
  assert.doesNotMatch(await page.locator("#bench").innerText(), /Secret/);
});

inBrowser("an exercise is the command line's, and a file of answers is marked", async (page) => {
  await open(page, { grammar: GRAMMAR, view: "answers" });
  await choose(page, ["mine.md", "FOLLOW(S) = {$}\nFOLLOW(A) = {a}"]);
  await says(page, "#sheet", "1 of 2 right");

  await press(page, "New exercise…");
  await page.locator("[name=kind]").selectOption("slr");
  await page.locator("[name=seed]").fill("7");
  await press(page, "Draw an exercise");
  await says(page, "#title", "seed 7");
  program("exercise", "slr", "--seed", "7", "-o", "hw.toml");
  assert.equal(await download(page, "markdown"), program("sheet", "hw.toml", "--format", "markdown"));
});

inBrowser("no mark outlives what it rests on", async (page) => {
  await open(page, { grammar: GRAMMAR, view: "answers" });
  await answer(page, { "FOLLOW(A)": "b", "M[A, $]": "eps" });
  await press(page, "Check everything");
  await says(page, "#total", "right");
  await answer(page, { "FOLLOW(A)": "$" });
  assert.equal(await markOf(page, "M[A, $]"), null);
});

inBrowser("an exercise keeps to the student's conventions", async (page) => {
  await open(page, { grammar: GRAMMAR, view: "answers", "first-state": "1" });
  await press(page, "New exercise…");
  await page.locator("[name=kind]").selectOption("slr");
  await press(page, "Draw an exercise");
  await page.getByLabel("I4", { exact: true }).waitFor();
  assert.equal(await page.getByLabel("I0", { exact: true }).count(), 0);
});
