//! Reads the sentential forms of a derivation, without the labels on its arrows and the remarks beside its steps.
//!
//! ```text
//! S ⇒lm a S   (by 1)
//!   ⇒lm a ε = a              S,  a S,  a
//! ```

use super::key::Key;
use crate::course::sheet::Written;
use crate::course::vocabulary::{EndMarker, Word};
use crate::grammar::Symbol;

/// What may stand between two forms. The first of these that the text has is the one.
const ARROWS: [&str; 12] = [
    "⇒", "⟹", "⇐", "⟸", "==>", "=>", "<==", "<=", "-->", "->", "→", "←",
];
/// Those that point from a form back to the one that derives it, as a reduction does.
const BACK_ARROWS: [&str; 5] = ["⇐", "⟸", "<==", "<=", "←"];
const LABELS: [&str; 12] = [
    "_{lm}", "_{rm}", "_lm", "_rm", "(lm)", "(rm)", "lm", "rm", "LM", "RM", "ₗₘ", "ᵣₘ",
];
const REMARK_OPENINGS: [&str; 8] = ["(", "[", "//", "#", " by ", " using ", "\t", "  "];
/// A remark is looked for at so many of each opening, from the end. It has few brackets of its own.
const OPENINGS_TRIED: usize = 4;

pub struct Form {
    pub text: String,
    /// `None` if it has an unknown word.
    pub symbols: Option<Vec<Symbol>>,
    /// What follows the symbols, and names a production.
    pub remark: Option<String>,
}

pub struct Forms {
    pub forms: Vec<Form>,
    /// Its arrows say that it goes from the input to the start symbol.
    pub has_back_arrows: bool,
}

pub fn read(key: &Key, written: &Written) -> Forms {
    let mut has_back_arrows = false;
    let texts = if let Written::List(members) = written {
        // A number with no quotes is a production's, even where a symbol has that name.
        let is_number = |member: &Written| matches!(member, Written::Number(_));
        if members.iter().all(is_number) {
            Vec::new()
        } else {
            members.iter().map(Written::text).collect()
        }
    } else {
        let text = written.text().replace("=lm=>", "⇒").replace("=rm=>", "⇒");
        let is_symbol = |arrow| {
            matches!(
                key.vocabulary.word(arrow, EndMarker::Impossible),
                Word::Symbol(_)
            )
        };
        match ARROWS
            .into_iter()
            .find(|arrow| text.contains(arrow) && !is_symbol(arrow))
        {
            Some(arrow) => {
                has_back_arrows = BACK_ARROWS.contains(&arrow);
                between_arrows(key, &text, arrow)
            }
            None => text
                .lines()
                .filter(|line| !line.trim().is_empty())
                .map(str::to_owned)
                .collect(),
        }
    };
    let mut forms: Vec<Form> = Vec::new();
    for text in texts {
        let form = form(key, &text);
        // `a ε ⇒ a` is no step.
        if form.symbols.is_none() || forms.last().is_none_or(|last| last.symbols != form.symbols) {
            forms.push(form);
        }
    }
    Forms {
        forms,
        has_back_arrows,
    }
}

fn between_arrows(key: &Key, text: &str, arrow: &str) -> Vec<String> {
    let start = key.grammar.name(key.grammar.start);
    let mut texts = vec![String::new()];
    for line in text.lines() {
        let mut pieces = line.split(arrow);
        let opening = pieces.next().unwrap_or_default().trim();
        let last = texts.last_mut().expect("it starts with one");
        // A line may say again where the last one ended, or where all began. Otherwise the last form goes on here.
        let is_restated = line.contains(arrow)
            && !opening.is_empty()
            && !last.trim().is_empty()
            && (opening == start || symbols(key, opening) == symbols(key, last));
        if !is_restated {
            last.push(' ');
            last.push_str(opening);
        }
        texts.extend(pieces.map(|piece| without_label(piece).to_owned()));
    }
    if texts[0].trim().is_empty() {
        texts[0] = start.to_owned();
    }
    texts
}

fn without_label(piece: &str) -> &str {
    for label in LABELS {
        if let Some(rest) = piece.strip_prefix(label)
            && (rest.is_empty() || rest.starts_with(char::is_whitespace))
        {
            return rest;
        }
    }
    piece
}

pub fn symbols(key: &Key, text: &str) -> Option<Vec<Symbol>> {
    form(key, text).symbols
}

fn form(key: &Key, text: &str) -> Form {
    let plain = |text: &str| key.vocabulary.symbols(text, EndMarker::Impossible).ok();
    let text = text.trim();
    let without_remark = |symbols| Form {
        text: text.to_owned(),
        symbols,
        remark: None,
    };
    if let Some(symbols) = plain(text).or_else(|| plain(text.strip_suffix(['.', ',', '✓'])?)) {
        return without_remark(Some(symbols));
    }
    if let Some((left, right)) = text.split_once('=')
        && plain(left).is_some()
        && plain(left) == plain(right)
    {
        return without_remark(plain(left));
    }
    for opening in REMARK_OPENINGS {
        for (at, _) in text.rmatch_indices(opening).take(OPENINGS_TRIED) {
            if is_remark(key, &text[at + opening.len()..])
                && let Some(symbols) = plain(&text[..at])
            {
                return Form {
                    text: text[..at].trim().to_owned(),
                    symbols: Some(symbols),
                    remark: Some(text[at..].trim().to_owned()),
                };
            }
        }
    }
    without_remark(None)
}

/// Whether it names a production, as `rule 2)` and `by 1: E → T E'` do.
fn is_remark(key: &Key, text: &str) -> bool {
    let mut text = text.trim();
    for word in ["by", "using", "rule", "production"] {
        text = text.strip_prefix(word).unwrap_or(text).trim_start();
    }
    let unbracketed = text.strip_suffix([')', ']']).unwrap_or(text);
    [text, unbracketed]
        .iter()
        .any(|text| key.vocabulary.production(text, None).is_some())
}
