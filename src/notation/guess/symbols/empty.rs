//! Which words mean ε?
//!
//! A clear spelling, such as `epsilon`, does unless it is plainly a terminal. A stand-in, such as `#`, does only if the
//! file has no other way to write ε, and it only ever stands as a whole alternative.

use std::cmp::Reverse;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::base::advice::{Advice, Offer};
use crate::base::diagnostic::Guess;
use crate::base::wording::code;
use crate::notation::draft::Draft;
use crate::notation::epsilon::{could_be_epsilon, is_clear_epsilon, is_weak_epsilon};
use crate::notation::file::File;
use crate::notation::guess::vocabulary::is_lone_capital;
use crate::notation::lexeme::{Kind, Lexeme};
use crate::notation::spelling::without_angles;

/// Clear spellings that are also ordinary terminals of some languages.
const ALSO_TERMINALS: [&str; 5] = ["null", "empty", "λ", "lambda", "<>"];

/// These are so like ε that they get a note even in a file that has the real one.
const LOOK_ALIKES: [&str; 8] = ["∅", "∈", "€", "空", "空串", "空字", "пусто", "κενό"];

/// A head with this many one-terminal alternatives, such as `Op -> + | - | &`, lists characters and has no use for ε.
const SHORTEST_LIST: usize = 3;

/// This many members show what kind of list it is. Keeping all those of a long one distinct would be quadratic.
const LIST_SAMPLE: usize = 64;

/// Where a word that could be ε stands.
#[derive(Default)]
struct Uses<'d> {
    /// As a whole alternative, with the index of its head.
    alone: Vec<(usize, &'d Lexeme<'d>)>,
    /// In a longer body.
    inside: Vec<&'d Lexeme<'d>>,
}

struct Evidence<'d> {
    draft: &'d Draft<'d>,
    candidates: IndexMap<&'d str, Uses<'d>, FxBuildHasher>,
    /// Whether the file has an empty alternative, or a spelling that can only be ε.
    has_sure_epsilon: bool,
    /// For each head, its alternatives that are a single terminal.
    lists: FxHashMap<usize, Vec<&'d str>>,
}

pub fn decide(file: &mut File, draft: &Draft) -> Vec<String> {
    if let Some(word) = &file.options.empty {
        let name = if word == "<>" {
            word
        } else {
            without_angles(word)
        };
        return vec![name.to_owned(), "ε".into()];
    }
    let evidence = Evidence::gather(draft);
    let clear = evidence.clear_spellings(file);
    if evidence.has_sure_epsilon || !clear.is_empty() {
        evidence.doubt_look_alikes(file);
        return clear;
    }
    let stand_in = evidence.stand_in(file);
    if stand_in.is_none() {
        doubt_capital_e(file, draft);
    }
    doubt_quoted_epsilon(file, draft);
    doubt_wedge(file, draft);
    Vec::from_iter(stand_in)
}

/// Makes ε of each of `words`, except in quotes.
pub fn mark(draft: &mut Draft, words: &[String]) {
    for lexeme in draft.rules.iter_mut().flat_map(|rule| &mut rule.body) {
        if is_unquoted_terminal(lexeme) && words.iter().any(|word| *word == lexeme.text) {
            lexeme.kind = Kind::Empty;
        }
    }
}

impl<'d> Evidence<'d> {
    fn gather(draft: &'d Draft) -> Evidence<'d> {
        let candidates = candidates(draft);
        let is_blank = |body: &[Lexeme]| {
            body.iter()
                .all(|lexeme| matches!(lexeme.kind, Kind::Empty | Kind::Action))
        };
        let has_sure_epsilon = candidates.keys().any(|word| is_only_epsilon(word))
            || draft.alternatives().any(is_blank);
        // Most files have no doubtful word, and need no lists.
        let lists = if candidates.keys().all(|word| is_only_epsilon(word)) {
            FxHashMap::default()
        } else {
            lists(draft)
        };
        Evidence {
            draft,
            candidates,
            has_sure_epsilon,
            lists,
        }
    }

    /// For each place where a word is a whole alternative, the list that it stands in.
    fn lists_around(&self, uses: &Uses) -> impl Iterator<Item = &[&'d str]> {
        uses.alone
            .iter()
            .map(|(head, _)| self.lists.get(head).map_or(&[][..], Vec::as_slice))
    }

    fn stands_beside(&self, uses: &Uses, others: &[&str]) -> bool {
        let mut members = self.lists_around(uses).flatten();
        members.any(|member| others.contains(&member.to_lowercase().as_str()))
    }

    /// The clear spellings that do mean ε in this file.
    fn clear_spellings(&self, file: &mut File) -> Vec<String> {
        let mut spellings = Vec::new();
        for (&word, uses) in &self.candidates {
            if !is_clear_epsilon(word) {
                continue;
            }
            if !self.is_terminal(word, uses) {
                spellings.push(word.to_owned());
                file.guess_about(
                    Guess::Epsilon,
                    &uses.inside,
                    |word| format!("{word} is read as ε, so it adds nothing to this body"),
                    "if it is a terminal, put it in quotes; for an alternative, write `|`",
                );
            } else if !self.is_surely_terminal(word, uses) {
                note_terminal(file, uses.first());
            }
        }
        spellings
    }

    /// Whether a clear spelling is a terminal here.
    fn is_terminal(&self, word: &str, uses: &Uses) -> bool {
        let is_in_body = !uses.inside.is_empty();
        match word.to_lowercase().as_str() {
            // The λ-calculus has `λ x . T`.
            "λ" | "lambda" => {
                is_in_body && (self.has_sure_epsilon || self.draft.words().any(|word| word.is(".")))
            }
            _ if is_only_epsilon(word) => false,
            _ => is_in_body || self.has_sure_epsilon || self.is_surely_terminal(word, uses),
        }
    }

    /// A declared token, `null` beside `true`, or `<>` beside `<`.
    fn is_surely_terminal(&self, word: &str, uses: &Uses) -> bool {
        self.draft.token_names.contains(word)
            || self.stands_beside(uses, &["true", "false"])
            || (word == "<>" && self.stands_beside(uses, &["<", "<=", "="]))
    }

    /// The stand-in that means ε, if one does. The most used is tried first, and `e` loses a tie, being a letter too.
    fn stand_in(&self, file: &mut File) -> Option<String> {
        let mut candidates: Vec<_> = self
            .candidates
            .iter()
            .filter(|(word, uses)| is_weak_epsilon(word) && !uses.alone.is_empty())
            .collect();
        candidates.sort_by_key(|(word, uses)| (Reverse(uses.alone.len()), **word == "e"));
        for (&word, uses) in candidates {
            let is_in_body = !uses.inside.is_empty();
            // That is the end marker, which has a note of its own.
            if word == "$" && is_in_body {
                continue;
            }
            let is_only_in_lists = self
                .lists_around(uses)
                .all(|list| list.len() >= SHORTEST_LIST);
            if !is_in_body && !is_only_in_lists && !self.draft.token_names.contains(word) {
                let help = Advice::of("if it is a terminal, ", Offer::empty("ε"))
                    .and("; to confirm, ", Offer::empty(word));
                file.guess(
                    Guess::Epsilon,
                    uses.first().span,
                    format!("{} is read as ε", code(word)),
                    help,
                );
                return Some(word.to_owned());
            }
            if !self
                .lists_around(uses)
                .all(|list| belongs_in_list(word, list))
            {
                note_terminal(file, uses.first());
            }
        }
        None
    }

    fn doubt_look_alikes(&self, file: &mut File) {
        for word in LOOK_ALIKES {
            if let Some(uses) = self.candidates.get(word)
                && !uses.alone.is_empty()
            {
                note_terminal(file, uses.first());
            }
        }
    }
}

impl Uses<'_> {
    /// The use that a note points at. A candidate has at least one.
    fn first(&self) -> &Lexeme<'_> {
        match self.alone.first() {
            Some((_, lexeme)) => lexeme,
            None => self.inside[0],
        }
    }
}

fn is_unquoted_terminal(lexeme: &Lexeme) -> bool {
    matches!(lexeme.kind, Kind::Word | Kind::Angle)
}

fn is_only_epsilon(word: &str) -> bool {
    is_clear_epsilon(word) && !ALSO_TERMINALS.contains(&word.to_lowercase().as_str())
}

/// The uses of each word that could be ε.
fn candidates<'d>(draft: &'d Draft) -> IndexMap<&'d str, Uses<'d>, FxBuildHasher> {
    // A large grammar repeats its terminals, so each is tested once.
    let mut tested: FxHashMap<&str, bool> = FxHashMap::default();
    let mut candidates: IndexMap<&str, Uses, FxBuildHasher> = IndexMap::default();
    for rule in &draft.rules {
        for alternative in rule.alternatives() {
            for (index, lexeme) in alternative.iter().enumerate() {
                let word = &*lexeme.text;
                if !is_unquoted_terminal(lexeme)
                    || !*tested.entry(word).or_insert_with(|| could_be_epsilon(word))
                {
                    continue;
                }
                let uses = candidates.entry(word).or_default();
                if is_whole_alternative(alternative, index) {
                    uses.alone.push((rule.head_index, lexeme));
                } else {
                    uses.inside.push(lexeme);
                }
            }
        }
    }
    candidates
}

/// `stretch` runs from bar to bar, but in `( a | ε ) b` and `b ( ε | a )` a bracket bounds the alternative.
fn is_whole_alternative(stretch: &[Lexeme], index: usize) -> bool {
    match (stretch[..index].last(), stretch.get(index + 1)) {
        (None, None) => true,
        (None, Some(next)) => next.kind == Kind::Action || next.is_any(&[")", "]"]),
        (Some(before), None) => before.is_any(&["(", "["]),
        (Some(_), Some(_)) => false,
    }
}

/// For each head, its alternatives that are a single terminal.
fn lists<'d>(draft: &'d Draft) -> FxHashMap<usize, Vec<&'d str>> {
    let mut lists: FxHashMap<usize, Vec<&str>> = FxHashMap::default();
    for rule in &draft.rules {
        let list = lists.entry(rule.head_index).or_default();
        for alternative in rule.alternatives() {
            if let [only] = alternative
                && !only.is_head()
                && list.len() < LIST_SAMPLE
                && !list.contains(&&*only.text)
            {
                list.push(&only.text);
            }
        }
    }
    lists
}

/// `e` after `d`, or `&` among other operators.
fn belongs_in_list(word: &str, list: &[&str]) -> bool {
    let is_operator = |text: &str| text.chars().all(|c| "+-*/%<>=!&|^~".contains(c));
    match word {
        "e" => list.iter().any(|other| ["d", "E", "i"].contains(other)),
        "." | "_" => true,
        "\"" => list.contains(&"'"),
        "&" | "^" | "~" | "!" | "?" => {
            list.iter().filter(|other| is_operator(other)).count() >= SHORTEST_LIST
        }
        _ => false,
    }
}

/// Among long heads, an `E` that has no rule and only stands alone may be ε. Among capitals it is a missing rule.
fn doubt_capital_e(file: &mut File, draft: &Draft) {
    let Some(first) = draft.words().find(|word| word.is("E")) else {
        return;
    };
    let is_in_body = draft
        .alternatives()
        .any(|body| body.len() > 1 && body.iter().any(|word| word.is("E")));
    let is_in_list = lists(draft)
        .values()
        .any(|list| list.contains(&"E") && (list.len() >= SHORTEST_LIST || list.contains(&"e")));
    if !is_in_body && !is_in_list && !draft.head_names().any(is_lone_capital) {
        note_terminal(file, first);
    }
}

/// `∧` is typed for `Λ`, but where there is an `∨` too, it is logic.
fn doubt_wedge(file: &mut File, draft: &Draft) {
    let mut alternatives = draft.alternatives();
    if let Some([wedge]) = alternatives.find(|body| body.len() == 1 && body[0].is("∧"))
        && !draft.words().any(|word| word.text.contains('∨'))
    {
        note_terminal(file, wedge);
    }
}

/// Those who quote every terminal often quote ε too.
fn doubt_quoted_epsilon(file: &mut File, draft: &Draft) {
    let mut quoted = Vec::new();
    for alternative in draft.alternatives() {
        if let [only] = alternative
            && only.kind == Kind::Quoted
            && ["ε", "ϵ", "epsilon"].contains(&&*only.text)
            && !draft.token_names.contains(&*only.text)
        {
            quoted.push(only);
        }
    }
    file.guess_about(
        Guess::Epsilon,
        &quoted,
        |word| format!("{word} is in quotes, so it is a terminal"),
        "for the empty string, take the quotes off",
    );
}

fn note_terminal(file: &mut File, word: &Lexeme) {
    let message = format!("{} is read as a terminal, not as ε", code(&word.text));
    let help = Advice::of("if it means the empty string, ", Offer::empty(&word.text));
    file.guess(Guess::Epsilon, word.span, message, help);
}
