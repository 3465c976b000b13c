// All that a student has on the page. Links and saved work hold it, so its names never change.

export const VERSION = 1;

export const PLAIN_NAME = "grammar.bnf";

/** Each view's choices, with the values that they have at first. */
export const OPTIONS = {
  k: "1",
  of: "",
  classes: "all",
  lr: "slr",
  engine: "table",
  count: "20",
  goal: "ll1",
  tokens: "scan",
  practice: "table",
  topic: "ll1",
};

/** The settings that overrule a guess about one grammar, and mean nothing for another. */
export const READING = ["ebnf", "compact", "empty", "start", "markup"];

/** The settings that hold for a whole course. */
export const CONVENTIONS = [
  "epsilon", "end-marker", "epsilon-in-first", "augment", "rounds", "stack-top", "matched", "on-conflict", "first-state",
  "lr-stack", "encoding",
];

export interface Assignment {
  name: string;
  text: string;
  /** The file that it names as its grammar, once that has been opened too. */
  grammar: string | null;
}

export interface Work {
  /** A file's name. Its extension can say how it is read. */
  name: string;
  grammar: string;
  input: string;
  /** The grammar that it is compared with. */
  second: string;
  view: string;
  options: typeof OPTIONS;
  /** By the keys of `firstfollow.toml`. */
  settings: Record<string, string>;
  assignment: Assignment | null;
  /** For each topic, and for the assignment, what is typed under each field's key. */
  answers: Record<string, Record<string, string> | undefined>;
  /** The moves made so far in practice. */
  picks: string[];
}

export function blankWork(): Work {
  return {
    name: PLAIN_NAME,
    grammar: "",
    input: "",
    second: "",
    view: "table",
    options: { ...OPTIONS },
    settings: {},
    assignment: null,
    answers: {},
    picks: [],
  };
}

/** With no setting under `keys`. */
export function without(settings: Work["settings"], keys: string[]): Work["settings"] {
  return Object.fromEntries(Object.entries(settings).filter(([key]) => !keys.includes(key)));
}

/** The same student at another grammar. The course's conventions stay, and so does an assignment. */
export function withGrammar(work: Work, name: string, grammar: string): Work {
  const answers = { assignment: work.answers.assignment };
  return { ...work, name, grammar, answers, settings: without(work.settings, READING), picks: [] };
}

export function showsAssignment(work: Work): boolean {
  return work.view === "answers" && work.assignment !== null;
}

/** Which of `work.answers` the fields are showing. */
export function answerGroup(work: Work): string {
  return work.assignment ? "assignment" : work.options.topic;
}
