//! One small page for each kind of markup, and for each way of mistaking a plain file for one.

use crate::base::diagnostic::{Code, Guess};
use crate::notation::markup::Markup;
use crate::notation::tests::outline;
use crate::notation::{Options, read, read_bytes};

/// Each of `pages` is a file's name, its text and its grammar. All that are misread are reported at once.
fn expect(pages: &[(&str, &str, &str)]) {
    let mut faults = Vec::new();
    for &(name, text, wanted) in pages {
        let found = match read(name, text.into(), &Options::default()) {
            Ok(reading) => outline(&reading.grammar),
            Err(error) => error.message,
        };
        if found != wanted {
            faults.push(format!(
                "{text}\n  is read as {found}\n  and not as {wanted}"
            ));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn latex_comes_off() {
    expect(&[
        (
            "g",
            "S \\rightarrow aS \\\\\nS \\rightarrow b",
            "S > a S; S > b",
        ),
        (
            "g",
            r"$S \to aS \mid b$ \\ $T \to S$",
            "S > a S; S > b; T > S",
        ),
        (
            "g",
            r"\[ S \to a S_{1} \qquad S_1 \to b \]",
            "S > a S_1; S_1 > b",
        ),
        (
            "g",
            r"\( E^\prime \to \times E' \,|\, \varepsilon \)",
            "E' > × E'; E' >",
        ),
        (
            "g.tex",
            "\\begin{eqnarray*}\nS & \\to & a % the base\n  b \\\\[2mm]\n & \\mid & S \\& S & (2)\n\\end{eqnarray*}",
            "S > a b; S > S & S",
        ),
        (
            "g.tex",
            r"\begin{align} S &\to aT & T &\to b \label{g} \end{align}",
            "S > a T; T > b",
        ),
        (
            "g",
            r"$\langle \text{a list} \rangle ::= \texttt{[} \langle\text{a list}\rangle \texttt{]} \mid x$",
            "a list > [ a list ]; a list > x",
        ),
        (
            "g.tex",
            "\\documentclass{article}\n\\newcommand{\\nt}[1]{\\langle #1\\rangle}\n\\def\\is{\\to}\n\\begin{document}\n\
             \\section{Lists}\nTake:\n\\[ \\nt{l} \\is x \\nt{l} \\mid \\epsilon \\]\n\\end{document}",
            "l > x l; l >",
        ),
        (
            "g.tex",
            "\\begin{verbatim}\nS -> { S } & $\n   | a_b\n\\end{verbatim}",
            "S > { S } & $; S > a_b",
        ),
        (
            "g.tex",
            "\\begin{grammar}\n<s> ::= `if' <s>\n\\alt `x'\n\\end{grammar}",
            "s > if s; s > x",
        ),
        (
            "g.tex",
            r"\begin{bnf*} \bnfprod{s}{\bnfts{a} \bnfsp \bnfpn{s} \bnfor \bnfes} \end{bnf*}",
            "s > a s; s >",
        ),
        (
            "g",
            "$S \\to a \\bar{S}$\n\n$\\bar S \\to b$",
            "S > a S\u{304}; S\u{304} > b",
        ),
        ("g", r"$S \to {\bf if}\; S \mid {\tt x}$", "S > if S; S > x"),
        (
            "g",
            r"$S \to \mathtt{0}S\mathtt{11} \mid \mathtt{\#}S \mid \epsilon$",
            "S > 0 S 1 1; S > # S; S >",
        ),
        (
            "g",
            r"Is $S \to aSb \mid T$, with $T \to c$, LL(1)?",
            "S > a S b; S > T; T > c",
        ),
        ("g", r"$S \to a S$ | $b$.", "S > a S; S > b"),
        (
            "g.tex",
            "\\begin{itemize}\n\\item[1.] $S \\to a T$\n\\item $T \\to b$\n\\end{itemize}",
            "S > a T; T > b",
        ),
        (
            "g.tex",
            r"\begin{tabular}{lcl} \hline S & $\to$ & \textbf{do} S \\ & $|$ & \textbf{x} \\ \end{tabular}",
            "S > do S; S > x",
        ),
        (
            "g.tex",
            r"\begin{align*} S &= a S \mid T \\ T &= b \end{align*}",
            "S > a S; S > T; T > b",
        ),
    ]);
}

#[test]
fn a_few_commands_do_not_make_a_plain_file_into_tex() {
    expect(&[
        (
            "g",
            "S' \\to S $\nS \\to { S } | a & b | ~ a | a % a",
            "S' > S $; S > { S }; S > a & b; S > ~ a; S > a % a",
        ),
        ("g", "S -> a \\times S | \\epsilon", "S > a \\times S; S >"),
        (
            "g",
            "%token n /\\\\to/\nS \\to n ^ S | n",
            "S > n ^ S; S > n",
        ),
    ]);
}

#[test]
fn markdown_comes_off() {
    expect(&[
        (
            "g.md",
            "# Sums\n\n1. *E* → *E* **+** *T* \\| *T*\n2. *T* → **id**",
            "E > E + T; E > T; T > id",
        ),
        ("g.md", "+ S → a T\n+ T → b", "S > a T; T > b"),
        ("g.md", "- S →\n  - a S\n  - b", "S > a S; S > b"),
        ("g.md", "*S* → a*S*b | c", "S > a S b; S > c"),
        ("g", "**S → aS | b**", "S > a S; S > b"),
        (
            "g.md",
            "*a list* → **x** *a list* \\| **y**",
            "a list > x a list; a list > y",
        ),
        (
            "g.md",
            "b → **{** { **x** } **}**",
            "b > { b_rep }; b_rep > x b_rep; b_rep >",
        ),
        ("g.md", "`S` → `a` `S` | `ε`", "S > a S; S >"),
        ("g.md", "S → `aSb` | `c`", "S > a S b; S > c"),
        ("g.md", "`S → iEtS \\| a`", "S > i E t S; S > a"),
        (
            "g.md",
            "**Task:** Apply the same method to G: S → 0S1 | 1",
            "S > 0 S 1; S > 1",
        ),
        ("g.md", "Given $S \\to a$ [3].", "S > a"),
        ("g.md", "[s](#s) ::= x [s](#s) | y", "s > x s; s > y"),
        (
            "g.md",
            "> ```\n> S -> a * S\n>    | b\n> ```",
            "S > a * S; S > b",
        ),
        (
            "g.md",
            "Rules:\n\n    S -> a \\ S\n    T -> S",
            "S > a \\ S; T > S",
        ),
        (
            "g.md",
            "     *S* &rarr; a *S*\n     *S* &rarr; b",
            "S > a S; S > b",
        ),
        (
            "g.md",
            "```math\nS \\to a \\\\ S \\to b\n```",
            "S > a; S > b",
        ),
        ("g.md", "S $\\to$ a S $|$ $\\epsilon$", "S > a S; S >"),
        ("g.md", "S \\to a S \\mid b", "S > a S; S > b"),
        (
            "g.md",
            "```\ns : A s | B\n```\nNote: this is a list.",
            "s > A s; s > B",
        ),
        (
            "g.md",
            "```yacc\n%token A\n%%\ns : A s | ;\n```",
            "s > A s; s >",
        ),
        (
            "g.md",
            "```\nS -> a\n```\n```c\nint f() {\n  g();\n  p->q = 1;\n  h();\n}\n```",
            "S > a",
        ),
        ("g.md", "S -> a\n\n| | FIRST |\n|--|--|\n| S | a |", "S > a"),
    ]);
}

#[test]
fn what_markdown_would_hide_by_mistake_stays() {
    expect(&[
        (
            "g.md",
            "T->T*F|F\nF->a*F|b",
            "T > T * F; T > F; F > a * F; F > b",
        ),
        ("g.md", "T->F*F*F\nF->a", "T > F * F * F; F > a"),
        ("g.md", "R->*FR|*\nF->a", "R > * F R; R > *; F > a"),
        ("g.md", "S -> a /**/\nS -> b /**/", "S > a; S > b"),
        ("g.md", "S' -> S $\nS -> a", "S' > S $; S > a"),
        ("g.md", "R ->\n  + a R\n  | b", "R > + a R; R > b"),
        (
            "g.md",
            "<p> ::= <b> <p> | x\n<b> ::= y",
            "p > b p; p > x; b > y",
        ),
    ]);
}

#[test]
fn a_table_of_rules_is_read() {
    expect(&[
        (
            "g.md",
            "| Rule |\n|--|\n| S → a | b |\n| S → c |",
            "S > a; S > b; S > c",
        ),
        (
            "g.md",
            "| S | → | a T |\n|-|-|-|\n| T | → | b |\n| | \\| | c |",
            "S > a T; T > b; T > c",
        ),
        (
            "g.md",
            "| No | Production | Action |\n|-|-|-|\n| 1 | S → a | print |\n| 2 | S → b | go |",
            "S > a; S > b",
        ),
        (
            "g.md",
            "| Nonterminal | Bodies |\n|-|-|\n| S | a T<br>b |\n| T | c |\n| | d |",
            "S > a T; S > b; T > c; T > d",
        ),
        (
            "g.md",
            "| Head | Body |\n|-|-|\n| $S$ | $aS | b$ |",
            "S > a S; S > b",
        ),
        (
            "g.html",
            "<table><tr><td><i>S</i></td><td>::=</td><td>a <i>S</i></td></tr>\n<tr><td></td><td>|</td><td>b</td></tr></table>",
            "S > a S; S > b",
        ),
    ]);
}

#[test]
fn html_comes_off() {
    expect(&[
        (
            "g",
            "<p>S &rarr; a S<sub>1</sub><br>\n  S<sub>1</sub> &#8594; b</p>",
            "S > a S_1; S_1 > b",
        ),
        ("g.html", "<p>S → a T<br>T → b", "S > a T; T > b"),
        ("g", "S -> <b>if</b> S | <b>x</b>", "S > if S; S > x"),
        (
            "g",
            "<pre>\n<s> ::= x <s>\n    | y\n</pre>",
            "s > x s; s > y",
        ),
        (
            "g.html",
            "<ul><li>S → a T<li>T → b</ul><!-- T → c -->",
            "S > a T; T > b",
        ),
        (
            "g.html",
            "<p><i>S</i>\n&rarr;\na <i>S</i><br>\n<i>S</i> &rarr; b</p>",
            "S > a S; S > b",
        ),
        (
            "g.html",
            "<style>a->b</style><p>\\( S \\to a &lt; b \\)</p>",
            "S > a < b",
        ),
    ]);
}

#[test]
fn a_plain_grammar_is_left_alone() {
    expect(&[
        ("g", "D -> <b> D </b> | <br>", "D > b D </b>; D > br"),
        (
            "g",
            "E -> E ** T ** T | T\nT -> * T * | _ x _",
            "E > E ** T ** T; E > T; T > * T *; T > _ x _",
        ),
        (
            "g",
            "T -> \\ x . T | x & x ; | $ x $",
            "T > \\ x . T; T > x & x ;; T > $ x $",
        ),
        (
            "g",
            r#"S -> "\\to" | "&lt;" | "**a**" | "</b>""#,
            "S > \\to; S > &lt;; S > **a**; S > </b>",
        ),
        ("g", "_s_ -> a _s_ | __b__", "_s_ > a _s_; _s_ > __b__"),
        (
            "g",
            "%left \"`c -> d`\"\nS -> a * S * | b",
            "S > a * S *; S > b",
        ),
        (
            "g",
            "%left \"`c -> d`\"\nS -> a S | __b__",
            "S > a S; S > __b__",
        ),
        ("g.tex", "S -> a & S | b", "S > a & S; S > b"),
    ]);
}

#[test]
fn pasted_letters_become_plain() {
    expect(&[
        ("g", "𝑆 → 𝑎 ∗ 𝑆 − 𝑏 ∣ 𝜖", "S > a * S - b; S >"),
        ("g", "⟨a b⟩ ∷= x ⟨a b⟩ ｜ y；x", "a b > x a b; a b > y ; x"),
        (
            "g",
            "E → a E 0\nE 0 → + E 0 | \u{f}",
            "E > a E0; E0 > + E0; E0 >",
        ),
        (
            "g",
            "S → a S₁ | S²\nS₁ → ⟨ S ⟩\nS² → \"∗\"",
            "S > a S₁; S > S²; S₁ > ⟨ S ⟩; S² > ∗",
        ),
    ]);
}

#[test]
fn what_is_left_out_or_guessed_gets_a_note_at_its_place() {
    for (text, line, words) in [
        (
            "S → a | b\n\nAfter the change:\n\nS → c",
            5,
            "another grammar",
        ),
        (
            "S → a\n\nWe call the rule `S → b` easy.",
            3,
            "part of a sentence",
        ),
        ("| Rule | Note |\n|-|-|\n| S → a | b |", 3, "remarks"),
        ("\n$S \\to \\many{a}$", 2, "`\\many` is not a known command"),
        ("S → a **|** b", 1, "this bar"),
    ] {
        let notes = read("g.md", text.into(), &Options::default())
            .unwrap()
            .notes;
        let mut notes = notes
            .iter()
            .filter(|note| note.code == Code::Reading(Guess::Markup));
        let note = notes.next().expect(text);
        assert!(note.message.contains(words), "{text}: {}", note.message);
        assert_eq!((note.line(), notes.count()), (Some(line), 0), "{text}");
    }
}

#[test]
fn a_message_points_into_the_users_own_text() {
    let text =
        "\\begin{align}\n  𝑆 &\\to \\mathbf{a} \\\\ S &\\to \\langle lost \\rangle\n\\end{align}";
    let notes = read("g", text.into(), &Options::default()).unwrap().notes;
    let source = notes[0].source.as_ref().unwrap();
    assert_eq!(source.slice(notes[0].labels[0].0), "\\langle lost \\rangle");
    assert_eq!((notes[0].line(), notes[0].column()), (Some(2), Some(31)));
}

#[test]
fn the_markup_can_be_named() {
    let read_as = |markup| {
        let options = Options {
            markup: Some(markup),
            ..Options::default()
        };
        outline(
            &read("g", "S -> _a_ &amp; b".into(), &options)
                .unwrap()
                .grammar,
        )
    };
    assert_eq!(read_as(Markup::Markdown), "S > a & b");
    assert_eq!(read_as(Markup::Html), "S > _a_ & b");
    assert_eq!(read_as(Markup::None), "S > _a_ & amp ; b");
}

#[test]
fn a_command_that_calls_itself_is_refused() {
    let mut limits = crate::base::limits::Limits::DEFAULT;
    limits.latex_tokens.most = 1000;
    let options = Options {
        limits: limits.into(),
        ..Options::default()
    };
    let error = read("g.tex", "\\def\\a{x\\a}\n$S \\to \\a$".into(), &options).err();
    assert_eq!(
        error.map(|error| (error.code, error.line())),
        Some((Code::Limit, Some(2)))
    );
}

#[test]
fn a_refused_file_still_has_its_notes() {
    let mut notes = Vec::new();
    let read = read_bytes(
        "g",
        b"caf\xe9 cr\xe8me".to_vec(),
        &Options::default(),
        &mut notes,
    );
    assert!(read.is_err());
    assert_eq!(notes[0].code, Code::Reading(Guess::Encoding));
}
