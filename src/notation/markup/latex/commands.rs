//! What LaTeX's commands stand for. Most are defined in LaTeX itself, in terms of the few that `mod.rs` acts on.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::notation::spelling::leading;

/// Commands that stand for text. An arrow and a bar have room around them on the page, so they get spaces.
const SYMBOLS: &[(&str, &str)] = &[
    (ARROWS, " → "),
    ("Rightarrow Longrightarrow implies", " ⇒ "),
    ("Coloneqq Coloneq", " ::= "),
    ("coloneqq coloneq", " := "),
    (BARS, " | "),
    ("textbar |", "|"),
    ("Vert parallel", "||"),
    (
        "epsilon varepsilon eps veps emptystring emptystr textepsilon bnfes",
        "ε",
    ),
    (
        "space enspace thinspace enskip hfill hfil indent sp bnfsp , ; : > nobreakspace",
        " ",
    ),
    ("quad qquad tab", "  "),
    ("{ lbrace textbraceleft", "{"),
    ("} rbrace textbraceright", "}"),
    ("lbrack", "["),
    ("rbrack", "]"),
    ("lparen", "("),
    ("rparen", ")"),
    ("lt textless", "<"),
    ("gt textgreater", ">"),
    ("$ textdollar dollar", "$"),
    ("%", "%"),
    ("&", "&"),
    ("#", "#"),
    ("_ textunderscore", "_"),
    ("* ast textasteriskcentered", "*"),
    ("star", "⋆"),
    ("backslash textbackslash setminus", "\\"),
    ("textasciicircum ^", "^"),
    ("textasciitilde sim ~", "~"),
    ("textasciigrave", "`"),
    ("textquotesingle", "'"),
    ("textquotedbl", "\""),
    ("colon", ":"),
    ("dots ldots cdots dotsb dotsc textellipsis bnfsk", "..."),
    ("times", "×"),
    ("div", "÷"),
    ("cdot", "·"),
    ("circ", "∘"),
    ("bullet", "•"),
    ("pm", "±"),
    ("oplus", "⊕"),
    ("otimes", "⊗"),
    ("land wedge", "∧"),
    ("lor vee", "∨"),
    ("neg lnot", "¬"),
    ("cup", "∪"),
    ("cap", "∩"),
    ("in", "∈"),
    ("le leq leqslant", "≤"),
    ("ge geq geqslant", "≥"),
    ("ne neq", "≠"),
    ("equiv", "≡"),
    ("forall", "∀"),
    ("exists", "∃"),
    ("top", "⊤"),
    ("bot perp", "⊥"),
    ("vdash", "⊢"),
    ("dashv", "⊣"),
    ("emptyset varnothing empty", "∅"),
    ("gets leftarrow", "←"),
    ("leftrightarrow", "↔"),
    ("Leftrightarrow iff", "⇔"),
    ("uparrow", "↑"),
    ("downarrow", "↓"),
    ("sharp", "♯"),
    ("sqcup textvisiblespace", "␣"),
    ("varphi", "φ"),
    ("varsigma", "ς"),
    (UNSEEN, ""),
];

/// With the names that authors most often define for them, since a copied passage lacks its definitions.
const ARROWS: &str = "to rightarrow longrightarrow textrightarrow mapsto longmapsto rarr ra rar arrow goesto produces";
const BARS: &str = "mid vert lvert rvert shortmid alt bnfor bnfalt OR";

const UNSEEN: &str = "! - / left right big Big bigg Bigg bigl bigr Bigl Bigr middle displaystyle textstyle nonumber notag \
    noindent centering raggedright hline toprule midrule bottomrule endhead endfoot endfirsthead small footnotesize \
    scriptsize tiny normalsize large Large LARGE huge Huge smallskip medskip bigskip relax limits maketitle newpage \
    clearpage nopagebreak vfill protect arraybackslash allowbreak strut xspace sloppy raggedcolumns hrulefill dotfill";

const GREEK: &str = "alpha α beta β gamma γ delta δ zeta ζ eta η theta θ iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π \
    rho ρ sigma σ tau τ upsilon υ phi ϕ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Phi Φ \
    Psi Ψ Omega Ω";

/// Commands with arguments: their names, how many they take, and what they expand to.
const MACROS: &[(&str, usize, &str)] = &[
    (STRONG, 1, r"{\bf#1}"),
    (ITALIC, 1, r"{\it#1}"),
    (
        "mbox hbox ensuremath makebox fbox boxed mathrel mathbin mathop mathord centerline caption",
        1,
        "{#1}",
    ),
    (
        "textcolor colorbox adjustbox scalebox raisebox parbox stackrel overset underset href",
        2,
        "{#2}",
    ),
    ("resizebox multicolumn multirow", 3, "{#3}"),
    (
        "label tag color vspace cline cmidrule footnote index usepackage documentclass pagestyle needspace Needspace noalign",
        1,
        "",
    ),
    ("setlength setcounter", 2, ""),
    ("IfFontExistsTF", 3, ""),
    ("hspace phantom hphantom mspace", 1, "  "),
    ("xrightarrow", 1, r"\to"),
    ("synt bnfpn", 1, r"\langle#1\rangle"),
    ("bnfprod", 2, r"\langle#1\rangle ::= #2\\"),
    ("bnfmore", 1, r"\quad#1\\"),
    (
        "section subsection subsubsection paragraph chapter title",
        1,
        r"\heading#1\par",
    ),
    ("intertext", 1, r"\\#1\\"),
    // A mark over a letter makes another name.
    ("bar overline", 1, "#1\u{304}"),
    ("hat widehat", 1, "#1\u{302}"),
    ("tilde widetilde", 1, "#1\u{303}"),
    ("dot", 1, "#1\u{307}"),
];

const STRONG: &str = "textbf mathbf boldsymbol bm pmb bold texttt mathtt underline uline lit bnfts";
const ITALIC: &str = "textit mathit emph textsl text textrm mathrm textsf mathsf textsc textnormal textup operatorname \
    mathcal mathbb mathscr mathfrak bnftd";

/// A command that calls itself looks up millions of names before it reaches the limit, so the lists are indexed.
static SYMBOL_BY_NAME: LazyLock<FxHashMap<&str, &str>> = LazyLock::new(|| {
    let mut symbols = FxHashMap::default();
    for &(names, text) in SYMBOLS {
        for name in names.split(' ') {
            symbols.entry(name).or_insert(text);
        }
    }
    let mut greek = GREEK.split(' ');
    while let (Some(name), Some(letter)) = (greek.next(), greek.next()) {
        symbols.entry(name).or_insert(letter);
    }
    symbols
});

static MACRO_BY_NAME: LazyLock<FxHashMap<&str, (usize, &str)>> = LazyLock::new(|| {
    let mut macros = FxHashMap::default();
    for &(names, arguments, body) in MACROS {
        for name in names.split(' ') {
            macros.entry(name).or_insert((arguments, body));
        }
    }
    macros
});

pub fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

pub fn symbol(name: &str) -> Option<&'static str> {
    // A backslash before a space, or at the end of a line.
    if name.trim().is_empty() {
        return Some(" ");
    }
    SYMBOL_BY_NAME.get(name).copied()
}

/// How many arguments a command takes, and what it expands to.
pub fn definition(name: &str) -> Option<(usize, &'static str)> {
    MACRO_BY_NAME.get(name).copied()
}

pub fn takes_argument(name: &str) -> bool {
    definition(name).is_some()
}

fn names_in(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.split('\\')
        .skip(1)
        .map(|after| after.split_at(leading(after, |c| c.is_ascii_alphabetic()).len()))
}

/// Whether `text` has any command that we know. One letter is too few, as in `\n`.
pub fn has_command(text: &str) -> bool {
    names_in(text).any(|(name, _)| {
        name.len() > 1
            && (symbol(name).is_some()
                || definition(name).is_some()
                || is_among("begin langle prime newcommand def", name))
    })
}

/// Whether `text` has a command that sets a rule. `\epsilon` or `\times` alone may be a terminal of a plain file.
pub fn has_rule_command(text: &str) -> bool {
    names_in(text).any(|(name, after)| {
        let takes_argument = is_among(STRONG, name) || is_among(ITALIC, name) || name == "begin";
        is_among(ARROWS, name)
            || is_among("Rightarrow Longrightarrow mid vert langle bnfprod", name)
            || (takes_argument && after.starts_with('{'))
    })
}
