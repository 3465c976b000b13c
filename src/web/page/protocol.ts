// What the page asks of the engine, and what it gets. `src/web` has the same types in Rust.

import type { Work } from "./work";

/** Markup from the engine, which has escaped every piece of the user's text in it. */
export type Html = string & { readonly fromEngine: true };

/** Each field's key, and what is typed in it. */
export type Fields = [string, string][];

export interface Questions {
  examples: object;
  show: { work: Work; fields: Fields };
  why: { work: Work; why: unknown };
  mark: { work: Work; fields: Fields };
  "mark-file": { work: Work; name: string; hints: boolean };
  open: { work: Work; name: string };
  download: { work: Work; file: string; fields: Fields };
  exercise: { kind: string; size: string; seed: string; conventions: Work["settings"] };
}

export interface Replies {
  examples: Example[];
  show: Shown;
  why: Html;
  mark: Marks;
  "mark-file": Html;
  open: Opened;
  download: { name: string; text: string };
  exercise: string;
}

/** A fault is the engine's own, and has no words but the browser's. */
export type Reply<Ok> = { ok: Ok } | { error: Html } | { fault: string };

export interface Example {
  name: string;
  teaches: string;
  text: string;
  input: string;
}

export interface Shown {
  result: Html;
  read: Html;
  notes: Html;
  underlines: Underline[];
  hasPicture: boolean;
  title: string | null;
  nonterminals: string[];
  terminals: string[];
}

export interface Underline {
  from: number;
  to: number;
  level: "note" | "warning" | "conflict" | "error";
  html: Html;
}

export interface Marks {
  total: Html;
  doubts: Html;
  questions: QuestionMarks[];
}

export interface QuestionMarks {
  verdict: Html;
  doubts: Html;
  answers: { name: string; mark: string; hint: Html; answer: Html }[];
}

export type Opened =
  | { kind: "text"; text: string; note: Html; yacc: boolean; assigned: boolean }
  | { kind: "assignment"; text: string }
  | { kind: "settings"; settings: Record<string, string> }
  | { kind: "answers" };

/** What a button of the engine's does. */
export type Deed =
  | { do: "set"; key: string; value: string }
  | { do: "replace"; text: string }
  | { do: "add"; lines: string; first: boolean }
  | { do: "build-lr"; method: string | null }
  | { do: "parse"; input: string; engine: string | null }
  | { do: "repair" | "normal-form" | "check-ll1" | "list-sets" | "derive" | "save-all-rows" | "save-json" };
