// A grammar's editor. It knows nothing of grammars: its underlines come from the engine.

import { defaultKeymap, history, historyKeymap, isolateHistory, undo } from "@codemirror/commands";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { Annotation, EditorState, type Extension, type Transaction } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { all, make } from "views/dom.js";
import { fromEngine } from "./elements";
import type { Underline } from "./protocol";

/** Marks a change that the page made, and so need not be told of. */
const byThePage = Annotation.define<boolean>();

const SEVERITY = { note: "info", warning: "warning", conflict: "error", error: "error" } as const;

export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension[];
  /** The id of the work that its history belongs to. */
  private owner = "";

  /** Its buttons stand beside `parent`. `changed` is also told whether the whole text was replaced. */
  constructor(parent: HTMLElement, label: string, changed: (text: string, isAllNew: boolean) => void) {
    this.extensions = [
      lineNumbers(),
      history(),
      highlightSpecialChars(),
      EditorView.lineWrapping,
      placeholder("Type or paste a grammar"),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({ "aria-label": label }),
      // The page opens a dropped file, in whatever encoding it has.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (docChanged && !transactions.some((each) => each.annotation(byThePage))) {
          changed(state.doc.toString(), transactions.some(replacesEverything));
        }
      }),
    ];
    this.view = new EditorView({ parent, extensions: this.extensions });
    for (const button of all("[data-insert]", parent.parentElement ?? parent)) {
      button.addEventListener("click", () => {
        this.view.dispatch(this.view.state.replaceSelection(button.dataset.insert ?? ""));
        this.view.focus();
      });
    }
  }

  show(text: string, owner: string): void {
    const { doc } = this.view.state;
    const isSameWork = this.owner === owner;
    this.owner = owner;
    if (doc.toString() === text) return;
    // To undo a change of work would write one piece of work over another.
    if (!isSameWork) return this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
    this.view.dispatch({
      changes: { from: 0, to: doc.length, insert: text },
      annotations: [byThePage.of(true), isolateHistory.of("full")],
    });
  }

  undo(): void {
    undo(this.view);
  }

  underline(underlines: Underline[]): void {
    const end = this.view.state.doc.length;
    const diagnostics: Diagnostic[] = underlines.map(({ from, to, level, html }) => ({
      from: Math.min(from, end),
      to: Math.min(to, end),
      severity: SEVERITY[level],
      message: level,
      renderMessage: () => make("div", "", fromEngine(html)),
    }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }
}

function replacesEverything({ changes, startState }: Transaction): boolean {
  let removed = 0;
  changes.iterChangedRanges((from, to) => (removed += to - from));
  return removed === startState.doc.length;
}
