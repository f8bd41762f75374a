// The script's editor.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { Transaction } from "@codemirror/state";
import { EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";

import { find } from "./dom.js";
import { clamp } from "./format.js";

export const SCRIPT_NAME = "script.lcd";

/** It only colours: the C code is what reads a script. */
const language = StreamLanguage.define<null>({
  token(stream) {
    const first = stream.string.slice(0, stream.pos).trim() === "";
    if (stream.eatSpace()) return null;
    if (stream.match(/^#.*/) !== null) return "comment";
    if (stream.match(/^"(\\.|[^"])*"?/) !== null) return "string";

    stream.match(/^[^\s#"]+/);
    return first ? "keyword" : null;
  },
  languageData: { commentTokens: { line: "#" } },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, class: "script-comment" },
  { tag: tags.string, class: "script-string" },
  { tag: tags.keyword, class: "script-keyword" },
]);

/** Splits "script.lcd:3: cause". */
export function locate(error: string): { line: number; cause: string } | undefined {
  const [, name, line, cause] = /^(.*?):(\d+): (.*)/s.exec(error) ?? [];
  return name === SCRIPT_NAME && cause !== undefined ? { line: Number(line), cause } : undefined;
}

export class Editor {
  /** For the user's own changes. */
  onEdit: (() => void) | undefined;

  readonly #view = new EditorView({
    parent: find("editor", HTMLElement),
    extensions: [
      lintGutter(),
      lineNumbers(),
      highlightActiveLine(),
      history(),
      language,
      syntaxHighlighting(colours),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Script" }),
      EditorView.updateListener.of(({ docChanged, transactions }) => {
        const byPage = transactions.some((each) => each.annotation(Transaction.remote) === true);
        if (docChanged && !byPage) this.onEdit?.();
      }),
    ],
  });

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** It can be undone, so that choosing an example loses nothing. */
  set text(insert: string) {
    this.#view.dispatch({
      changes: { from: 0, to: this.#view.state.doc.length, insert },
      selection: { anchor: 0 },
      scrollIntoView: true,
      annotations: Transaction.remote.of(true),
    });
  }

  mark(errors: readonly string[]): void {
    const marks = errors.flatMap((error): Diagnostic[] => {
      const place = locate(error);
      if (place === undefined) return [];
      const { from, to } = this.#line(place.line);
      return [{ from, to, severity: "error", message: place.cause }];
    });
    this.#view.dispatch(setDiagnostics(this.#view.state, marks));
  }

  goTo(line: number): void {
    this.#view.dispatch({ selection: { anchor: this.#line(line).to }, scrollIntoView: true });
    this.#view.focus();
  }

  #line(number: number): { from: number; to: number } {
    const { doc } = this.#view.state;
    return doc.line(clamp(number, 1, doc.lines));
  }
}
