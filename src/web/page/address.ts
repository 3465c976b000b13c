// Decides what the page opens on: the work of this tab, a link, the latest work, or an example.

import { tell } from "./banner";
import { isOffered } from "./controls";
import { byId } from "./elements";
import { readLink, writeLink } from "./link";
import { current, goTo, LONGEST_LINK, writeAddress } from "./session";
import { load, loadAll, newId } from "./store";
import type { Work } from "./work";

export function openAddress(example: Work): void {
  const ownId = (history.state as { id?: string } | null)?.id;
  const own = ownId === undefined ? undefined : load(ownId);
  if (own) return goTo(own);

  const all = loadAll();
  const latest = all.at(0);
  const usual = latest ?? { id: newId(), work: example };
  if (location.hash.length <= 1) return goTo(usual);

  const linked = readLink(location.hash);
  const { work } = linked;
  if (work && !isOffered(work)) return refuse("This link asks for a view or a choice that this page does not have.", usual, { ...example, grammar: work.grammar, name: work.name, input: work.input });
  if ("problem" in linked) return refuse(linked.problem, usual, work);

  // Whoever opens an assignment's link a second time wants their answers back.
  const isSame = (other: Work): boolean =>
    writeLink(other) === writeLink(linked.work) || (other.assignment !== null && JSON.stringify(other.assignment) === JSON.stringify(linked.work.assignment));
  const same = all.find((saved) => isSame(saved.work));
  goTo(same ? { ...same, work: { ...same.work, view: linked.work.view } } : { id: newId(), work: linked.work });
  if (latest && latest !== same && ownId === undefined) {
    tell("You opened a link. Your earlier work is kept.", { "Go back to it": () => goTo(latest) });
  }
}

function refuse(problem: string, usual: Parameters<typeof goTo>[0], partial: Work | undefined): void {
  goTo(usual);
  tell(`${problem} It was not opened.`, partial && { "Open it anyway": () => goTo({ id: newId(), work: partial }) });
}

async function copyLink(): Promise<void> {
  if (writeLink(current()).length > LONGEST_LINK) return tell("This is too long for a link. Download the grammar, and send that.");
  writeAddress();
  const where = location.protocol === "file:" ? " This page is a file of yours, so others need the page too, and only what follows the #." : "";
  try {
    await navigator.clipboard.writeText(location.href);
    tell(`The link is copied. It holds the grammar, the input and the view, but not your answers.${where}`);
  } catch {
    tell(`Copy the address from the browser's bar. It holds the grammar, the input and the view.${where}`);
  }
}

export function addAddress(example: Work): void {
  byId("share").addEventListener("click", () => void copyLink());
  window.addEventListener("hashchange", () => openAddress(example));
  openAddress(example);
}
