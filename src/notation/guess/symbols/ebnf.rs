//! Are brackets and `* + ?` operators, or terminals?
//!
//! ```text
//! call = name "(" [ args ] ")"      operators, for the file quotes its terminals
//! args -> arg { , arg }             operators, for the braces repeat what stands before them
//! stat -> { stats }                 terminals, for nothing says otherwise
//! ```

use super::brackets::{OPENERS, POSTFIXES, Pair, ends_factor, is_bracket, is_glued_postfix, pairs};
use super::quoting;
use crate::base::advice::{Advice, Offer};
use crate::base::diagnostic::Guess;
use crate::base::source::Span;
use crate::base::wording::code;
use crate::notation::draft::{Draft, Rule};
use crate::notation::file::File;
use crate::notation::guess::style::{Operators, Style};
use crate::notation::lexeme::Lexeme;

/// An ISO file has symbols side by side only in its names of several words: fewer than this many for each comma. In a
/// file where the comma is a terminal that lacks its quotes, there are far more.
const NEIGHBOURS_PER_COMMA: usize = 2;

/// With more brackets than this that lack a partner for each pair around a bar, nobody would take a file for EBNF.
const UNPAIRED_FOR_CERTAINTY: usize = 2;

/// Fills in the style's `operators` and `commas`.
pub fn decide(file: &mut File, draft: &Draft, style: &mut Style) {
    let known_ebnf = match file.options.ebnf {
        Some(false) => return,
        Some(true) => true,
        None => file.has_ebnf_extension(),
    };
    if style.compact && !known_ebnf {
        if let Some(mark) = draft.alternatives().find_map(glued_question_mark) {
            note_terminal(file, mark);
        }
        return;
    }
    let quotes_terminals = quoting::quotes_its_terminals(draft, known_ebnf);
    style.commas = joins_with_commas(draft, quotes_terminals, known_ebnf);
    if quotes_terminals {
        quoting::doubt_unquoted(file, draft, style);
        let has_operators = draft
            .words()
            .any(|word| is_bracket(word) || word.is_any(&POSTFIXES));
        if known_ebnf || has_operators || style.commas {
            style.operators = Operators::Strict;
        }
    } else if known_ebnf {
        style.operators = Operators::Loose;
    } else if let Some(span) = evidence_in_file(file, draft, !style.empty.is_empty()) {
        let message = "this is read as EBNF, so here and elsewhere `{ }` repeats, `[ ]` is optional, and so on";
        let help = Advice::of("if they are all terminals, ", Offer::bnf())
            .then("; if some are, put those in quotes");
        file.guess(Guess::Operators, span, message, help);
        style.operators = Operators::Loose;
    } else {
        doubt_brackets(file, draft, !style.empty.is_empty());
        doubt_postfix(file, draft);
    }
}

fn rules_with_punctuation<'d, 'a>(draft: &'d Draft<'a>) -> impl Iterator<Item = &'d Rule<'a>> {
    draft
        .rules
        .iter()
        .filter(|rule| rule.body.iter().any(Lexeme::is_punctuation))
}

fn joins_with_commas(draft: &Draft, quotes_terminals: bool, known_ebnf: bool) -> bool {
    let commas = draft.words().filter(|word| word.is(",")).count();
    if commas == 0 {
        return false;
    }
    let mut side_by_side = 0;
    for (left, right) in draft.neighbours() {
        if ends_factor(left) && (right.is_operand() || right.is_any(&OPENERS)) {
            side_by_side += 1;
        }
    }
    if quotes_terminals {
        known_ebnf
            || draft.quotes(",")
            || (draft.terminated && side_by_side < NEIGHBOURS_PER_COMMA * commas)
    } else {
        known_ebnf && draft.terminated && side_by_side == 0
    }
}

/// The first sign of EBNF. A bar inside brackets is none in a file with as many brackets that lack a partner: there,
/// the two ends of `( X | E ] | F )` belong to different alternatives.
fn evidence_in_file(file: &mut File, draft: &Draft, has_epsilon: bool) -> Option<Span> {
    let first = rules_with_punctuation(draft).find_map(|rule| evidence(rule, true, has_epsilon))?;
    let mut choices = 0;
    let mut unpaired = 0;
    for rule in rules_with_punctuation(draft) {
        let pairs = pairs(&rule.body);
        choices += pairs.iter().filter(|pair| is_choice(pair)).count();
        unpaired += rule.body.iter().filter(|mark| is_bracket(mark)).count() - 2 * pairs.len();
    }
    if unpaired < choices {
        return Some(first);
    }
    let other = rules_with_punctuation(draft).find_map(|rule| evidence(rule, false, has_epsilon));
    // With few brackets that lack a partner, or many choices, those may be slips.
    if other.is_none() && unpaired <= choices * UNPAIRED_FOR_CERTAINTY {
        let message = "brackets are read as terminals, because some in this file have no partner";
        let help = ebnf_or_not("they group a choice");
        file.guess(Guess::Operators, first, message, help);
    }
    other
}

fn is_choice(pair: &Pair) -> bool {
    pair.bars > 0 && pair.empty_alternatives == 0
}

/// A bar inside brackets, braces that repeat what stands before them, or a postfix glued to a name.
fn evidence(rule: &Rule, choices_count: bool, has_epsilon: bool) -> Option<Span> {
    let body = &rule.body;
    for pair in pairs(body) {
        if (choices_count && is_choice(&pair)) || repeats_what_precedes(rule, &pair, has_epsilon) {
            return Some(pair.span(body));
        }
    }
    for at in 1..body.len() {
        // In `R -> R*` the star is a terminal: as an operator it would make R derive itself.
        if is_glued_postfix(body, at)
            && (!follows_only_own_head(rule, at) || is_optional_prefix(body, at))
        {
            return Some(body[at - 1].span.to(body[at].span));
        }
    }
    None
}

/// `x { , x }` or `x { x , }`, but not the nesting of `S -> S { S }`, nor the block of
/// `Line { Line Body }` in a file that writes ε.
fn repeats_what_precedes(rule: &Rule, pair: &Pair, has_epsilon: bool) -> bool {
    let Some(before) = rule.body[..pair.open].last() else {
        return false;
    };
    if !rule.body[pair.open].is("{") || !before.is_operand() {
        return false;
    }
    match pair.inside(&rule.body) {
        [] => false,
        [only] => only.text == before.text && only.text != rule.head.text,
        [first, .., last] => {
            last.text == before.text
                || (first.text == before.text && !(has_epsilon && last.is_head()))
        }
    }
}

/// The `?` of `List -> List? Item`, but not that of `E -> E? E : E`.
fn is_optional_prefix(body: &[Lexeme], at: usize) -> bool {
    let mut rest = body[at + 1..].iter().take_while(|lexeme| !lexeme.is_bar());
    body[at].is("?")
        && rest.next().is_some_and(Lexeme::is_operand)
        && !rest.any(|lexeme| lexeme.is(":"))
}

/// Whether the alternative is only the rule's own head, once or more, up to the mark at `at`.
fn follows_only_own_head(rule: &Rule, at: usize) -> bool {
    let mut before = rule.body[..at]
        .iter()
        .rev()
        .take_while(|lexeme| !lexeme.is_bar());
    before.all(|lexeme| lexeme.text == rule.head.text)
}

/// Notes the first pair that is read as terminals, though it could be EBNF.
fn doubt_brackets(file: &mut File, draft: &Draft, has_epsilon: bool) {
    for rule in rules_with_punctuation(draft) {
        let body = &rule.body;
        if let Some(pair) = pairs(body)
            .iter()
            .find(|pair| could_be_operator(body, pair, has_epsilon))
        {
            let open = &body[pair.open];
            let meaning = if open.is("{") {
                "repetition"
            } else {
                "an optional part"
            };
            let message = format!(
                "{} and {} are read as terminals",
                code(&open.text),
                code(&body[pair.close].text)
            );
            let help = ebnf_or_not(&format!("they mean {meaning}"));
            file.guess(Guess::Operators, pair.span(body), message, help);
            return;
        }
    }
}

/// Not the brackets of `array [ n ] of T`, `if ( E ) { L }` or a block, which nobody would take for EBNF.
fn could_be_operator(body: &[Lexeme], pair: &Pair, has_epsilon: bool) -> bool {
    let keywords: &[&str] = match &*body[pair.open].text {
        "[" => &["array"],
        "{" => &[")", "else", "do"],
        _ => return false,
    };
    let before = body[..pair.open].last();
    let after = body.get(pair.close + 1);
    let follows_keyword =
        before.is_some_and(|before| keywords.contains(&before.text.to_lowercase().as_str()));
    // Someone who writes ε has no need of `A -> { x }` to say that A may be empty.
    let is_block =
        has_epsilon && before.is_none_or(Lexeme::is_bar) && after.is_none_or(Lexeme::is_bar);
    // A pair around a bar has been weighed as evidence already.
    pair.bars == 0 && pair.empty_alternatives == 0 && !follows_keyword && !is_block
}

/// Notes the first `*`, `+` or `?` that is read as a terminal, though it could be a postfix.
fn doubt_postfix(file: &mut File, draft: &Draft) {
    for rule in rules_with_punctuation(draft) {
        if let Some(mark) = rule
            .alternatives()
            .find_map(|body| last_postfix(rule, body).or_else(|| glued_question_mark(body)))
        {
            note_terminal(file, mark);
            return;
        }
    }
}

fn note_terminal(file: &mut File, mark: &Lexeme) {
    let message = format!("{} is read as a terminal", code(&mark.text));
    let help = ebnf_or_not("it is an EBNF operator");
    file.guess(Guess::Operators, mark.span, message, help);
}

fn ebnf_or_not(condition: &str) -> Advice {
    Advice::of(format!("if {condition}, "), Offer::ebnf()).and("; to confirm, ", Offer::bnf())
}

/// A `?` against a name, other than that of `a?b:c`.
fn glued_question_mark<'l, 'a>(body: &'l [Lexeme<'a>]) -> Option<&'l Lexeme<'a>> {
    let mark = body.windows(2).find_map(|pair| match pair {
        [name, mark] | [mark, name]
            if mark.is("?") && name.is_operand() && pair[0].touches(&pair[1]) =>
        {
            Some(mark)
        }
        _ => None,
    })?;
    (!body.iter().any(|lexeme| lexeme.is(":"))).then_some(mark)
}

/// The mark that ends `… X ?`, `… X*` or `X +`, where X is a nonterminal.
fn last_postfix<'l, 'a>(rule: &Rule, body: &'l [Lexeme<'a>]) -> Option<&'l Lexeme<'a>> {
    let [earlier @ .., operand, mark] = body else {
        return None;
    };
    if !operand.is_head() || !mark.is_any(&POSTFIXES) {
        return None;
    }
    let is_whole_body = earlier.is_empty() && operand.text != rule.head.text;
    if mark.is("?") || operand.touches(mark) || is_whole_body {
        Some(mark)
    } else {
        None
    }
}
