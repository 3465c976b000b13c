// The examples, the saved work and the exercises.

import { button, make } from "views/dom.js";
import { answerOrTell, tell } from "./banner";
import { byId, controlNamed, formById } from "./elements";
import { Engine } from "./engine";
import { openAssignment } from "./files";
import type { Example } from "./protocol";
import { current, currentId, goTo, start } from "./session";
import { forget, loadAll, save, type Saved } from "./store";
import { READING, withGrammar, without, type Work } from "./work";

/** A drawn seed is short enough to copy from a blackboard. */
const SEEDS = 1_000_000;

export function withExample(work: Work, example: Example): Work {
  return { ...withGrammar(work, `${example.name}.bnf`, example.text), input: example.input };
}

function item(menu: HTMLElement, title: string, detail: string, action: () => void): HTMLElement {
  const element = button("", () => {
    menu.hidePopover();
    action();
  });
  element.append(make("b", "", title), make("small", "", detail));
  return element;
}

function addExamples(examples: Example[]): void {
  const menu = byId("examples");
  for (const example of examples) {
    const open = (): void => {
      const work = withExample(current(), example);
      // An open assignment would hide it.
      if (work.assignment && work.view === "answers") work.view = "table";
      start(work, `The example ${example.name} is open.`, false);
    };
    menu.append(item(menu, example.name, example.teaches, open));
  }
}

function savedRow(menu: HTMLElement, saved: Saved): HTMLElement {
  const { work, id } = saved;
  const title = work.assignment ? `${work.assignment.name}, with ${work.name}` : work.name;
  const firstRule = work.grammar.split("\n").find((line) => line.trim() && !line.startsWith("#")) ?? "";
  const when = new Date(saved.time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  const answers = Object.values(work.answers).flatMap((group) => Object.values(group ?? {}).filter(Boolean)).length;
  const details = [when, firstRule.slice(0, 60), answers > 0 ? `fields filled: ${answers}` : ""];
  const open = item(menu, title, details.filter(Boolean).join(" · "), () => goTo(saved));
  if (id === currentId()) return make("div", "saved current", open);
  const remove = (): void => {
    forget(id);
    showSaved();
    tell(`${title} is deleted.`, { Undo: () => void save(id, work) });
  };
  return make("div", "saved", open, button("×", remove, `Delete ${title}`));
}

function showSaved(): void {
  const menu = byId("saved");
  const rows = loadAll().map((saved) => savedRow(menu, saved));
  menu.replaceChildren(make("p", "faint", "What you change is kept here, in this browser only."), ...rows);
}

function addExercises(): void {
  const form = formById("exercise");
  const engine = new Engine();
  const draw = async (): Promise<void> => {
    const [kinds, size, typedSeed] = ["kind", "size", "seed"].map((name) => controlNamed(form, name).value.trim());
    const seed = typedSeed || String(Math.floor(Math.random() * SEEDS));
    // To choose between a grammar that is LL(1) and one that is not would answer the question, so the seed chooses.
    const choices = kinds.split(" ");
    const kind = choices[seed.charCodeAt(seed.length - 1) % choices.length];
    const text = answerOrTell(await engine.ask("exercise", { kind, size, seed, conventions: without(current().settings, [...READING, "encoding"]) }));
    if (text) openAssignment(`exercise-${seed}.toml`, text, "Here is a new exercise.");
  };
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    form.hidePopover();
    void draw();
  });
}

export function addMenus(examples: Example[]): void {
  addExamples(examples);
  addExercises();
  byId("saved").addEventListener("beforetoggle", showSaved);
}
