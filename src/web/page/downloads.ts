// Saves what the engine writes.

import { all, make } from "views/dom.js";
import { answerOrTell } from "./banner";
import { byId } from "./elements";
import { Engine } from "./engine";
import { typedIn } from "./form";
import type { Shown } from "./protocol";
import { current } from "./session";
import { showsAssignment, type Work } from "./work";

/** The browser has begun to save a file long before this many milliseconds. */
const LIFE_OF_A_FILE = 60_000;

const engine = new Engine();
const menu = byId("downloads");

function save(name: string, text: string): void {
  const link = make("a");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), LIFE_OF_A_FILE);
}

export async function download(file: string): Promise<void> {
  const work = current();
  if (file === "grammar") return save(work.name, work.grammar);
  const saved = answerOrTell(await engine.ask("download", { work, file, fields: typedIn(byId("result")) }));
  if (saved) save(saved.name, saved.text);
}

export function showDownloads(work: Work, shown: Shown): void {
  for (const item of all("[data-file]", menu)) {
    const file = item.dataset.file ?? "";
    // An assignment's grammar is not the one in the editor, and its report would be the answers.
    const isOfTheGrammar = ["report", "grammar", "c", "python"].includes(file);
    item.hidden = (file === "answers" && typedIn(byId("result")).length === 0) || (isOfTheGrammar && showsAssignment(work));
    item.toggleAttribute("disabled", file === "svg" && !shown.hasPicture);
  }
}

export function addDownloads(): void {
  for (const item of all("[data-file]", menu)) {
    item.addEventListener("click", () => {
      menu.hidePopover();
      void download(item.dataset.file ?? "");
    });
  }
}
