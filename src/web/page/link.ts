// Work as the part of an address after its `#`, which no server ever sees. A student's answers are not in it.
//
//     #view=parse&grammar=S+-%3E+a+S+%7C+b&input=a+b&engine=slr&v=1
//
// The version comes last, so a link that was cut short is known by its lack.

import { blankWork, CONVENTIONS, OPTIONS, PLAIN_NAME, READING, VERSION, type Work } from "./work";

export type Linked = { work: Work } | { problem: string; work?: Work };

export function writeLink(work: Work): string {
  const link = new URLSearchParams({ view: work.view });
  const add = (key: string, value: string | null, usual = ""): void => {
    if (value !== null && value !== usual) link.set(key, value);
  };
  add("name", work.name, PLAIN_NAME);
  link.set("grammar", work.grammar);
  add("input", work.input);
  if (work.view === "compare") add("second", work.second);
  for (const key of Object.keys(OPTIONS) as (keyof typeof OPTIONS)[]) add(key, work.options[key], OPTIONS[key]);
  for (const [key, value] of Object.entries(work.settings)) add(key, value);
  if (work.assignment && work.view === "answers") {
    add("assignment-name", work.assignment.name);
    add("assignment", work.assignment.text);
    add("assignment-grammar", work.assignment.grammar);
  }
  link.set("v", String(VERSION));
  return `#${link.toString()}`;
}

/** Unknown keys are passed over, so that a later release can add some. */
export function readLink(hash: string): Linked {
  const link = new URLSearchParams(hash.slice(1));
  const text = (key: string): string | undefined => link.get(key)?.replace(/\r\n?/g, "\n");
  const work = blankWork();
  for (const key of ["name", "grammar", "input", "second", "view"] as const) work[key] = text(key) ?? work[key];
  for (const key of Object.keys(OPTIONS) as (keyof typeof OPTIONS)[]) work.options[key] = text(key) ?? OPTIONS[key];
  for (const key of [...READING, ...CONVENTIONS]) {
    const value = text(key);
    if (value) work.settings[key] = value;
  }
  const assignment = text("assignment");
  if (assignment) {
    work.assignment = { name: text("assignment-name") ?? "assignment.toml", text: assignment, grammar: text("assignment-grammar") ?? null };
  }

  if (!link.has("grammar") && !assignment) return { problem: "This link holds no grammar." };
  if (Number(link.get("v")) > VERSION) return { problem: "This link is from a later release of this page.", work };
  if (link.get("v") !== String(VERSION)) return { problem: "This link was cut short, so some of its grammar may be missing.", work };
  if (!isIntact(hash)) return { problem: "This link is damaged, so some of its letters are lost.", work };
  return { work };
}

function isIntact(hash: string): boolean {
  try {
    decodeURIComponent(hash);
    return true;
  } catch {
    return false;
  }
}
