//! Which arrow does the file use? Each line votes for the one that follows its first name.
//!
//! ```text
//! Name: Ann        no vote, for no body uses `Name`
//! S -> a T         a vote for the plain arrows
//! ```

use rustc_hash::FxHashSet;

use super::arrow::{Arrow, arrow_at, has_plain_arrow};
use super::labels::{after_label, without_number};
use super::sentence;
use super::splitter::{Splitter, first_capital, first_name, head_of, rule_set, starts_plain_rule};
use crate::base::source::span_in;
use crate::notation::guess::vocabulary::is_lone_capital;
use crate::notation::lexeme::Lexeme;
use crate::notation::spelling::is_name_char;

/// A file has arrows if it has one sign of them for this many lines that could be rules without. Its other lines may be
/// prose, which looks the same as a rule with no arrow.
const LINES_PER_ARROW: usize = 2;

/// Without arrows, at least two heads in three must stand in some body. In prose, few first words come again.
const USED_HEADS: usize = 2;
const OUT_OF_HEADS: usize = 3;

/// A line whose first name is followed by an arrow that could be something else, such as `:` or `=`.
struct DoubtfulRule<'a> {
    head: Lexeme<'a>,
    arrow: Arrow,
    body: &'a str,
}

pub fn choose_splitter<'a>(whole: &'a str, lines: &[&'a str]) -> Splitter<'a> {
    let could_be_iso = whole.contains(';')
        && ["\" ,", "\",", ", \""]
            .iter()
            .any(|comma| whole.contains(comma));
    let (plain_rules, doubtful) = survey(whole, lines, could_be_iso);
    let (mut arrow, votes) = if plain_rules >= doubtful.len() {
        (Arrow::Plain, plain_rules)
    } else {
        count_votes(whole, lines, plain_rules, &doubtful)
    };
    if plain_rules == 0 {
        if let Some(glued) = glued_arrow(whole, lines, &doubtful) {
            arrow = glued;
        } else if reads_without_arrows(whole, lines, votes) {
            arrow = Arrow::None;
        }
    }
    Splitter {
        whole,
        arrow,
        spaced_names: could_be_iso && arrow == Arrow::Other("="),
    }
}

/// How many lines have a plain arrow, and the lines that have another. It stops once the plain arrows must win.
fn survey<'a>(
    whole: &'a str,
    lines: &[&'a str],
    spaced_names: bool,
) -> (usize, Vec<DoubtfulRule<'a>>) {
    let mut plain_rules = 0;
    let mut doubtful = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        if 2 * plain_rules > lines.len() {
            break;
        }
        let arrow_after_head = |line: &'a str| {
            let (head, mut rest) = head_of(whole, line, spaced_names)?;
            // A head may stand alone, with its arrow on the next line.
            if rest.is_empty() {
                rest = lines.get(index + 1).unwrap_or(&"");
            }
            let rest = rest.trim_start();
            Some((head, rest, arrow_at(rest)?))
        };
        let Some((head, rest, (arrow, length))) =
            arrow_after_head(without_number(line)).or_else(|| arrow_after_head(after_label(line)?))
        else {
            continue;
        };
        if arrow == Arrow::Plain || rule_set(whole, rest).is_some() {
            plain_rules += 1;
        } else {
            doubtful.push(DoubtfulRule {
                head,
                arrow,
                body: rest[length..].trim_start(),
            });
        }
    }
    (plain_rules, doubtful)
}

/// The dash of `S-aB`, if most lines have one there, and more than have any other arrow.
fn glued_arrow(whole: &str, lines: &[&str], doubtful: &[DoubtfulRule]) -> Option<Arrow> {
    for mark in ["-", "à"] {
        let mut rules = 0;
        let mut glued = 0;
        for line in lines {
            if let Some((_, rest)) = first_capital(whole, without_number(line))
                && let Some(body) = rest.trim_start().strip_prefix(mark)
            {
                rules += 1;
                if rest.starts_with(mark) && body.starts_with(is_name_char) {
                    glued += 1;
                }
            }
        }
        let others = doubtful
            .iter()
            .filter(|rule| rule.arrow != Arrow::Other(mark));
        if glued > 0 && LINES_PER_ARROW * rules > lines.len() && rules > others.count() {
            return Some(Arrow::Glued(mark));
        }
    }
    None
}

/// The winner and its votes. A tie goes to the plain arrows, or else to the one seen first.
fn count_votes(
    whole: &str,
    lines: &[&str],
    plain_rules: usize,
    doubtful: &[DoubtfulRule],
) -> (Arrow, usize) {
    let bodies = doubtful.iter().map(|rule| rule.body);
    let continuations = lines.iter().copied().filter(|line| line.starts_with('|'));
    let used = names_in(bodies.chain(continuations));

    let mut tally = vec![(Arrow::Plain, plain_rules)];
    for rule in doubtful {
        let head_is_used = used.contains(&*rule.head.text);
        // In `r1: S -> a` the first name is only a label, and so it is before a sentence that has a rule in it.
        let is_sentence = || {
            has_plain_arrow(rule.body)
                && rule.body.split('|').next().is_some_and(sentence::is_prose)
        };
        if !head_is_used && (starts_plain_rule(whole, rule.body) || is_sentence()) {
            add_votes(&mut tally, Arrow::Plain, 1);
        } else if plain_rules == 0 || (head_is_used && !rule.body.starts_with('{')) {
            add_votes(&mut tally, rule.arrow, 1);
        } else {
            add_votes(&mut tally, rule.arrow, 0);
        }
    }
    let mut winner = tally[0];
    for candidate in tally {
        if candidate.1 > winner.1 {
            winner = candidate;
        }
    }
    winner
}

fn add_votes(tally: &mut Vec<(Arrow, usize)>, arrow: Arrow, votes: usize) {
    match tally.iter_mut().find(|(candidate, _)| *candidate == arrow) {
        Some((_, total)) => *total += votes,
        None => tally.push((arrow, votes)),
    }
}

/// The names in these bodies, and their capitals too, in case the file is compact.
pub fn names_in<'a>(bodies: impl Iterator<Item = &'a str>) -> FxHashSet<&'a str> {
    let mut names = FxHashSet::default();
    for body in bodies {
        names.extend(body.split(|c| !is_name_char(c) && c != '\'' && c != '-'));
        names.extend(body.split(['<', '>']));
        names.extend(body.matches(char::is_uppercase));
    }
    names
}

/// Whether lines such as `E T E'` make a grammar: few have an arrow, and most heads stand in some body.
fn reads_without_arrows(whole: &str, lines: &[&str], with_arrow: usize) -> bool {
    let mut rules = Vec::new();
    let mut continuations = 0;
    let mut after_bar = false;
    for line in lines {
        if let Some((head, body)) = first_name(whole, without_number(line))
            && body.starts_with([' ', '\t'])
        {
            rules.push((head, body));
        }
        let is_indented = whole[..span_in(whole, line).start()].ends_with([' ', '\t']);
        if line.starts_with(['|', ';', '"', '\''])
            || line.ends_with(':')
            || (after_bar && is_indented)
        {
            continuations += 1;
        }
        after_bar = line.ends_with('|');
    }
    if with_arrow > 0 && LINES_PER_ARROW * (with_arrow + continuations) >= rules.len() {
        return false;
    }
    let used = names_in(rules.iter().map(|(_, body)| *body));
    let heads: FxHashSet<&str> = rules.iter().map(|(head, _)| &*head.text).collect();
    let used_heads = heads.iter().filter(|head| is_used(head, &used)).count();
    // The start symbol need not stand in any body.
    used_heads > 0 && OUT_OF_HEADS * used_heads >= USED_HEADS * (heads.len() - 1)
}

/// In a compact body such as `+TE'`, only the capital of `E'` can be picked out.
pub fn is_used(head: &str, used: &FxHashSet<&str>) -> bool {
    used.contains(head)
        || (is_lone_capital(head) && head.get(..1).is_some_and(|capital| used.contains(capital)))
}
