// Asks the engine for the current view, and puts it on the page.

import { make } from "views/dom.js";
import { closeReason } from "views/reasons.js";
import { enliven } from "views/views.js";
import { trouble } from "./banner";
import { byId, fromEngine } from "./elements";
import { Engine } from "./engine";
import { showForm } from "./form";
import type { Html, Shown } from "./protocol";
import { answerGroup, type Work } from "./work";

/** A quicker answer needs no word, and a word would only flicker. */
const PATIENCE = 200;

export const viewEngine = new Engine();
const result = byId("result");

/** The work that the result on the page is about. It lags behind the typing. */
let shownWork: Work | undefined;
let patienceTimer = 0;
/** What each part of the page holds, so that one which has not changed keeps its scroll, its step and its focus. */
const held = new Map<HTMLElement, Html>();

export function workOnShow(): Work | undefined {
  return shownWork;
}

/** A section that is not laid out has a guessed height. Above the screen, that would move what the student is reading. */
export function watchScrolling(): void {
  const note = (): void => void result.classList.toggle("scrolled", result.getBoundingClientRect().top < 0);
  document.addEventListener("scroll", note, { capture: true, passive: true });
}

function put(part: HTMLElement, html: Html): boolean {
  if (held.get(part) === html) return false;
  held.set(part, html);
  part.replaceChildren(fromEngine(html));
  return true;
}

/** Gives nothing if there is no view, or if later work has taken this one's place. */
export async function showResult(work: Work): Promise<Shown | undefined> {
  result.ariaBusy = "true";
  patienceTimer ||= window.setTimeout(() => document.body.classList.add("working"), PATIENCE);
  const fields = Object.entries(work.answers[answerGroup(work)] ?? {});
  const reply = await viewEngine.ask("show", { work, fields });
  if (!reply) return undefined;

  clearTimeout(patienceTimer);
  patienceTimer = 0;
  document.body.classList.remove("working");
  result.ariaBusy = "false";
  closeReason();
  if (shownWork?.view !== work.view) result.parentElement?.scrollTo(0, 0);
  shownWork = work;
  if (!("ok" in reply)) {
    held.clear();
    for (const id of ["read", "notes"]) byId(id).replaceChildren();
    result.replaceChildren(make("section", "", trouble(reply)));
    return undefined;
  }

  const shown = reply.ok;
  put(byId("read"), shown.read);
  put(byId("notes"), shown.notes);
  byId("as-read").hidden = shown.read === "";
  byId("title").textContent = shown.title ?? work.assignment?.name ?? "";
  if (work.view === "answers") {
    held.delete(result);
    showForm(result, fromEngine(shown.result), work);
  } else if (put(result, shown.result)) {
    enliven(result);
  }
  return shown;
}
