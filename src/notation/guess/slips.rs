//! Warnings about terminals that were probably meant to be something else.

use std::ops::Range;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::vocabulary::{heads_are_lone_capitals, is_lone_capital};
use crate::base::advice::{Advice, Offer};
use crate::base::diagnostic::{Code, Diagnostic, Guess};
use crate::base::limits::Budget;
use crate::base::wording::{code, listed, nearest};
use crate::grammar::Grammar;
use crate::notation::draft::Draft;
use crate::notation::file::File;
use crate::notation::lexeme::{Kind, Lexeme};

/// The lengths at which one wrong letter suggests a slip. Shorter names, such as `E1` and `E2`, are all a letter apart,
/// and nobody types longer ones.
const SLIP_LENGTHS: Range<usize> = 3..64;

pub fn warn_of_slips(file: &mut File, draft: &Draft, grammar: &Grammar) {
    if !grammar.augmented && file.options.end_marker.is_none() {
        doubt_last_dollar(file, draft);
    }
    let unused = unused_heads(draft, grammar.bare_name(grammar.start));
    let capital_heads = heads_are_lone_capitals(draft);
    let mut comparisons = file.options.limits.name_comparisons.budget();
    let mut by_lowercase: FxHashMap<String, &str> = FxHashMap::default();
    let mut ruleless = Vec::new();
    let mut twins = Vec::new();
    for (name, lexeme) in undeclared_terminals(draft) {
        let meant = head_meant(draft, &unused, lexeme, &mut comparisons);
        let looks_like_head =
            lexeme.kind == Kind::Angle || (capital_heads && is_lone_capital(name));
        if looks_like_head || meant.is_some() {
            ruleless.push((lexeme, meant));
        } else if name.chars().count() > 1
            && let Some(other) = by_lowercase.insert(name.to_lowercase(), name)
        {
            twins.push((other, lexeme));
        }
    }
    match ruleless[..] {
        [] => {}
        [(only, meant)] => file.note(only.span, undefined(&only.text, meant)),
        [(first, _), ..] => file.note(first.span, several_undefined(&ruleless)),
    }
    if let Some((_, first)) = twins.first() {
        file.note(first.span, differ_in_case(&twins));
    }
}

fn doubt_last_dollar(file: &mut File, draft: &Draft) {
    let mut last_symbols = draft.alternatives().filter_map(|body| body.last());
    if let Some(dollar) = last_symbols.find(|last| last.is("$")) {
        let message = "`$` is read as an ordinary terminal, so the end marker is `⊣`";
        let help = "an end marker must end every production of a start symbol that no body uses; quote `\"$\"` to confirm";
        file.guess(Guess::EndMarker, dollar.span, message, help);
    }
}

/// The first use of each terminal that is neither quoted nor named by `%token`.
fn undeclared_terminals<'d>(draft: &'d Draft) -> IndexMap<&'d str, &'d Lexeme<'d>, FxBuildHasher> {
    let mut terminals = IndexMap::default();
    for lexeme in draft.lexemes() {
        if matches!(lexeme.kind, Kind::Word | Kind::Angle) {
            terminals.entry(&*lexeme.text).or_insert(lexeme);
        }
    }
    terminals.retain(|name, _| !draft.token_names.contains(*name));
    terminals
}

/// The heads that no other head's rule mentions. A misspelling leaves one of these behind.
fn unused_heads<'d>(draft: &'d Draft, start: &str) -> Vec<&'d str> {
    let mut used = vec![false; draft.heads.len()];
    for rule in &draft.rules {
        for lexeme in &rule.body {
            if let Kind::Head(index) = lexeme.kind
                && index as usize != rule.head_index
            {
                used[index as usize] = true;
            }
        }
    }
    let mut unused = Vec::new();
    for (index, head) in draft.head_names().enumerate() {
        if !used[index] && head != start {
            unused.push(head);
        }
    }
    unused
}

/// The head that `terminal` may be a slip for, while the budget for looking lasts.
fn head_meant<'d>(
    draft: &'d Draft,
    unused: &[&'d str],
    terminal: &'d Lexeme,
    comparisons: &mut Budget,
) -> Option<&'d str> {
    let name = &*terminal.text;
    if terminal.kind == Kind::Angle {
        comparisons.spend(draft.heads.len()).ok()?;
        return nearest(name, draft.head_names());
    }
    comparisons.spend(unused.len()).ok()?;
    if let Some(head) = unused.iter().find(|head| is_slip(name, head)) {
        return Some(head);
    }
    let unprimed = name.trim_end_matches('\'');
    if unprimed != name && draft.is_head(unprimed) {
        return Some(unprimed);
    }
    None
}

/// A prime, a letter, a swap or letter case apart.
fn is_slip(name: &str, head: &str) -> bool {
    if name.trim_end_matches('\'') == head.trim_end_matches('\'') {
        return true;
    }
    let length = name.chars().count().max(head.chars().count());
    SLIP_LENGTHS.contains(&length)
        && (strsim::osa_distance(name, head) == 1 || name.eq_ignore_ascii_case(head))
}

fn undefined(name: &str, meant: Option<&str>) -> Diagnostic {
    let message = format!("{} has no rule, so it is read as a terminal", code(name));
    let advice = if name == "E" {
        Advice::of(
            "give it a rule; or, if it means the empty string, ",
            Offer::empty("E"),
        )
    } else {
        "give it a rule; or, if it is a terminal, put it in quotes or declare it with `%token`"
            .into()
    };
    Diagnostic::warning(Code::Undefined, message).suggest(meant, advice)
}

/// `names` holds each name with the head that it may be a slip for.
fn several_undefined(names: &[(&Lexeme, Option<&str>)]) -> Diagnostic {
    let list = listed(names.iter().map(|(name, _)| code(&name.text)), "and");
    let message = format!("{list} have no rule, so they are read as terminals");
    let mut warning = Diagnostic::warning(Code::Undefined, message);
    let slips: Vec<String> = names
        .iter()
        .filter_map(|(name, meant)| Some(format!("{} for {}", code((*meant)?), code(&name.text))))
        .collect();
    if !slips.is_empty() {
        warning = warning.help(format!("did you mean {}?", listed(&slips, "and")));
    }
    if slips.len() < names.len() {
        warning = warning.help("give each a rule; or, if it is a terminal, put it in quotes or declare it with `%token`");
    }
    warning
}

fn differ_in_case(twins: &[(&str, &Lexeme)]) -> Diagnostic {
    let (first, second) = twins[0];
    let mut message = format!(
        "{} and {} are two terminals that differ only in letter case",
        code(first),
        code(&second.text)
    );
    if twins.len() > 1 {
        let others = twins[1..].iter().map(|(_, name)| code(&name.text));
        message += &format!("; the same goes for {}", listed(others, "and"));
    }
    Diagnostic::warning(Code::LetterCase, message)
        .help("if they are one, spell them alike; if not, put one in quotes")
}
