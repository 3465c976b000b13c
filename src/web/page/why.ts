// Asks the engine why something is so: of what is selected, or of what the three lists spell out.

import { addReasons, showReason } from "views/reasons.js";
import { trouble } from "./banner";
import { byId, fromEngine } from "./elements";
import { Engine } from "./engine";
import type { Shown } from "./protocol";
import { workOnShow } from "./result";

/** A longer list is of no use to pick from. */
const MOST_CHOICES = 500;

const engine = new Engine();
const [member, fact, head] = ["ask-member", "ask-fact", "ask-head"].map((id) => byId(id) as HTMLSelectElement);

async function explain(why: unknown): Promise<Node | undefined> {
  const work = workOnShow();
  const reply = work && (await engine.ask("why", { work, why }));
  if (!reply) return undefined;
  return "ok" in reply ? fromEngine(reply.ok) : trouble(reply);
}

function offer(list: HTMLSelectElement, names: string[]): void {
  const chosen = list.value;
  list.replaceChildren(...names.slice(0, MOST_CHOICES).map((name) => new Option(name, name, false, name === chosen)));
}

export function showSymbols(shown: Shown): void {
  offer(member, shown.terminals);
  offer(head, shown.nonterminals);
}

export function addWhy(): void {
  addReasons((why) => explain(JSON.parse(why)));
  const ask = byId("ask");
  ask.addEventListener("click", () => void showReason(ask, explain([fact.value, head.value, member.value, null])));
}
