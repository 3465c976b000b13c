// Opens what is chosen, dropped or pasted. The engine says what kind of thing it is.

import { button, make } from "views/dom.js";
import { answerOrTell, tell } from "./banner";
import { byId, fromEngine } from "./elements";
import { Engine } from "./engine";
import { current, editWithUndo, look, start } from "./session";
import { loadAll } from "./store";
import { withGrammar, type Work } from "./work";

/** A larger file would take the tab's memory before the engine could refuse it. */
const MOST_BYTES = 64 * 1024 * 1024;

const engine = new Engine();
const sheet = byId("sheet");
/** The work that the marks of a file were given on. */
let markedWork: Work | undefined;

export function openAssignment(name: string, text: string, message: string): void {
  const work = current();
  // Whoever opens the same assignment again wants their answers back.
  const earlier = loadAll().find((saved) => saved.work.assignment?.text === text)?.work;
  const assignment = earlier?.assignment ?? { name, text, grammar: null };
  start({ ...work, view: "answers", assignment, answers: { ...work.answers, assignment: earlier?.answers.assignment } }, message);
}

/** `into` is where text goes, if it was dropped on the input or on the second grammar. */
async function open(file: File, into?: "input" | "second"): Promise<void> {
  if (file.size > MOST_BYTES) return tell(`${file.name} is too large for this page. The command line can read it.`);
  const { name } = file;
  const bytes = new Uint8Array(await file.arrayBuffer());
  const work = current();
  const opened = answerOrTell(await engine.ask("open", { work: into ? { ...work, view: "table" } : work, name }, bytes));
  switch (opened?.kind) {
    case undefined:
      return;
    case "assignment":
      return openAssignment(name, opened.text, `${name} is open.`);
    case "settings":
      return editWithUndo({ settings: opened.settings }, `The conventions are now those of ${name}.`);
    case "answers":
      return markFile(name, bytes, true);
    case "text": {
      if (into) return editWithUndo({ [into]: opened.text }, `${name} is put there.`);
      if (opened.assigned && work.assignment) {
        return editWithUndo({ assignment: { ...work.assignment, grammar: opened.text } }, `${name} is now the assignment's grammar.`);
      }
      const next = withGrammar(work, name, opened.text);
      // Such a file was written for an LALR(1) parser.
      if (opened.yacc) next.options = { ...next.options, lr: "lalr", engine: "lalr" };
      return start(next, make("div", "", `${name} is open.`, fromEngine(opened.note)));
    }
  }
}

/** An assignment goes first, since the others may be its grammar and its answers. */
async function openAll(files: File[], into?: "input" | "second"): Promise<void> {
  const isToml = (file: File): boolean => file.name.toLowerCase().endsWith(".toml");
  for (const file of [...files.filter(isToml), ...files.filter((each) => !isToml(each))]) {
    try {
      await open(file, into);
    } catch {
      tell(`${file.name} could not be read. If it is a folder, make a zip archive of it.`);
    }
  }
}

async function markFile(name: string, bytes: Uint8Array<ArrayBuffer>, hints: boolean): Promise<void> {
  look("answers");
  const work = current();
  const marks = answerOrTell(await engine.ask("mark-file", { work, name, hints }, bytes));
  if (!marks || work !== current()) return;
  const detail = button(hints ? "Show the answers" : "Show only hints", () => void markFile(name, bytes, !hints));
  const tools = make("div", "tools", make("h2", "", name), detail, button("Close", () => (sheet.hidden = true)));
  sheet.replaceChildren(tools, fromEngine(marks));
  sheet.hidden = false;
  markedWork = work;
}

/** The marks of a file hold only for the work that they were given on. */
export function showFileMarks(work: Work): void {
  if (work !== markedWork) sheet.hidden = true;
}

export function addFiles(): void {
  const chooser = byId("file") as HTMLInputElement;
  for (const id of ["open", "open-answers"]) byId(id).addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    const files = Array.from(chooser.files ?? []);
    chooser.value = "";
    void openAll(files);
  });
  byId("close").addEventListener("click", () => {
    const work = current();
    start({ ...work, assignment: null, answers: { ...work.answers, assignment: undefined } }, "The assignment is closed. Its answers are kept under Your work.");
  });

  document.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  document.addEventListener("drop", (event) => {
    const files = Array.from(event.dataTransfer?.files ?? []);
    if (files.length === 0) return;
    event.preventDefault();
    const isOn = (selector: string): boolean => event.target instanceof Element && event.target.closest(selector) !== null;
    if (isOn("[name=input]")) void openAll(files, "input");
    else void openAll(files, isOn("#second") ? "second" : undefined);
  });

  // The editor would take an assignment for a grammar.
  const paste = (event: ClipboardEvent): void => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const files = text ? [] : Array.from(event.clipboardData?.files ?? []);
    if (/^\[\[question\]\]/m.test(text)) files.push(new File([text], "assignment.toml"));
    if (files.length === 0) return;
    event.preventDefault();
    event.stopPropagation();
    void openAll(files);
  };
  document.addEventListener("paste", paste, { capture: true });
}
