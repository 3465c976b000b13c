// Marks each question in place: a colour on each field, a hint under it, and then the answer if it is asked for.

import { all, button, make } from "views/dom.js";
import { answerOrTell } from "./banner";
import { byId, type Control, fromEngine } from "./elements";
import { Engine } from "./engine";
import { fieldsIn, moveInGrid, questionOf, typedIn } from "./form";
import type { QuestionMarks } from "./protocol";
import { current, currentId, edit } from "./session";
import { answerGroup, type Work } from "./work";

const engine = new Engine();
const result = byId("result");

/** All that the marks on show depend on, apart from the answers. */
let markedOn = "";

function groundsOf(work: Work): string {
  return JSON.stringify([currentId(), work.view, work.assignment ?? [work.name, work.grammar, work.input, work.settings, work.options.topic]]);
}

/** Gives each question its button, and takes away marks that no longer hold. */
export function prepareMarks(work: Work): void {
  if (markedOn !== groundsOf(work)) {
    for (const element of [...all(".feedback", result), byId("total")]) element.replaceChildren();
    for (const field of fieldsIn(result)) unmark(field);
    markedOn = groundsOf(work);
  }
  for (const section of all("section:has([data-key]):not(:has(.feedback))", result)) {
    const feedback = make("div", "feedback");
    feedback.role = "status";
    section.append(make("p", "check", button("Check", () => void check([section]))), feedback);
  }
}

function unmark(field: Control): void {
  delete field.dataset.mark;
  field.removeAttribute("aria-invalid");
}

async function check(sections: HTMLElement[]): Promise<void> {
  const work = current();
  const marks = answerOrTell(await engine.ask("mark", { work, fields: typedIn(result) }));
  // Marks for what has been typed over since would be false.
  if (!marks || work !== current()) return;
  for (const section of sections) {
    const question = marks.questions[questionOf(fieldsIn(section)[0]) - 1];
    showMarks(section, question);
    if (sections.length === 1) all(".feedback", section)[0].append(fromEngine(marks.doubts));
  }
  if (sections.length === all(".feedback", result).length) {
    byId("total").replaceChildren(make("p", "", fromEngine(marks.total)), sections.length > 1 ? fromEngine(marks.doubts) : "");
    // The hints have pushed it down.
    if (sections.length > 1) byId("total").scrollIntoView({ block: "nearest" });
  }
}

function showMarks(section: HTMLElement, question: QuestionMarks): void {
  const markOf = new Map(question.answers.map(({ name, mark }) => [name, mark]));
  for (const field of fieldsIn(section)) {
    unmark(field);
    const mark = markOf.get(field.ariaLabel ?? "");
    if (mark === undefined) continue;
    field.dataset.mark = mark;
    field.ariaInvalid = String(mark !== "right");
  }
  const hints = make("ul");
  for (const { mark, hint, answer } of question.answers) {
    if (!hint) continue;
    const entry = make("li", mark, fromEngine(hint));
    if (answer) entry.append(make("details", "", make("summary", "", "Show the answer"), fromEngine(answer)));
    hints.append(entry);
  }
  const feedback = all(".feedback", section)[0];
  feedback.classList.remove("stale");
  feedback.replaceChildren(make("p", "", fromEngine(question.verdict)), fromEngine(question.doubts), hints);
}

function keepAnswer(field: Control): void {
  const key = field.dataset.key;
  if (key === undefined) return;
  // A later answer may be carried from this one, or be about it. Its hints stay to be read, but not its marks.
  const isGrammar = key.includes('"rewritten"');
  for (const other of fieldsIn(result).filter((each) => questionOf(each) >= questionOf(field))) {
    const mark = other.dataset.mark;
    const isLater = questionOf(other) > questionOf(field);
    if (other === field || mark === "carried" || (isLater && (mark === "wrong" || isGrammar))) {
      unmark(other);
      other.closest("section")?.querySelector(".feedback")?.classList.add("stale");
    }
  }
  byId("total").replaceChildren();
  const { answers } = current();
  const group = answerGroup(current());
  edit({ answers: { ...answers, [group]: { ...answers[group], [key]: field.value } } });
}

export function addMarks(): void {
  result.addEventListener("input", ({ target }) => keepAnswer(target as Control));
  result.addEventListener("keydown", moveInGrid);
  all("#check-all button")[0].addEventListener("click", () => void check(all("section:has(.feedback)", result)));
}
