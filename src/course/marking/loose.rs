//! Settles what a reader could not, since it knows neither the grammar nor the questions.
//!
//! Rules with no heading are a rewrite if one was asked for, and otherwise a copy of the grammar. `yes` under
//! `Question 2` answers that question. The `FIRST(F)` in `FIRST(T) = FIRST(F) = {…}` is answered if nothing else
//! answers it.

use rustc_hash::FxHashSet;

use super::bare_lines;
use super::key::Key;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Source, Span};
use crate::course::assignment::{Ask, Assignment, Task};
use crate::course::question::{Part, Question};
use crate::course::sheet::{Answer, Loose, Sheet, Written};
use crate::notation::ARROWS;

/// The same sheet, with each loose answer made an answer, reported, or left out as no answer.
pub fn settle(key: &Key, assignment: &Assignment, written: &Sheet) -> Sheet {
    let tasks = &assignment.tasks;
    let mut sheet = Sheet::new(written.source.clone());
    sheet.input.clone_from(&written.input);
    sheet.problems.clone_from(&written.problems);
    sheet
        .problems
        .retain(|problem| !is_as_set(problem, assignment));

    // An answer under a heading comes later, and so counts over these.
    settle_rules(key, tasks, written, &mut sheet);
    let asks = |ask| tasks.iter().any(|task| task.ask == ask);
    for part in written.parts() {
        sheet.add_part(part);
        for answer in written.answers(part) {
            let mut answer = answer.clone();
            let is_for_rightmost = ask_of(tasks, &answer) == Some(&Ask::Rightmost)
                || (asks(Ask::Rightmost)
                    && !asks(Ask::Derivation)
                    && written.written(Part::Rightmost).is_none());
            if part == Part::Derivation && is_for_rightmost && !answer.written.is_blank() {
                answer.question = Question::Rightmost;
            }
            sheet.push(answer);
        }
    }
    for answer in written.loose(Loose::Verdict) {
        let question = match ask_of(tasks, answer) {
            Some(Ask::Ll1) => Question::Ll1,
            Some(&Ask::Class(kind)) => Question::Class(kind),
            _ => {
                let warning =
                    answer.warning("it is not clear what this answers, so it is not marked");
                sheet
                    .problems
                    .push(warning.help("name the class, as in `LL(1): yes`"));
                continue;
            }
        };
        sheet.push(Answer {
            question,
            ..answer.clone()
        });
    }
    settle_working(key, written, &mut sheet);
    let heads = own_heads(&sheet);
    for (index, task) in tasks.iter().enumerate() {
        let own = |kind| {
            let mut lines = Vec::from_iter(written.loose(kind));
            lines.retain(|line| line.number == Some(index + 1));
            lines.retain(|line| !is_quoted(&line.source, line.span, assignment));
            lines
        };
        let (lines, sentences) = (own(Loose::Line), own(Loose::Sentence));
        bare_lines::settle(key, task, &lines, &sentences, &heads, &mut sheet);
    }
    sheet
}

/// What the question with the answer's number asks.
fn ask_of<'t>(tasks: &'t [Task], answer: &Answer) -> Option<&'t Ask> {
    Some(&tasks.get(answer.number?.checked_sub(1)?)?.ask)
}

/// Whether it is about a line of the hand-out's own words.
fn is_as_set(problem: &Diagnostic, assignment: &Assignment) -> bool {
    let (Some(source), Some((span, _))) = (&problem.source, problem.labels.first()) else {
        return false;
    };
    is_quoted(source, *span, assignment)
}

/// Whether the text at `span` is from the assignment's title or questions.
fn is_quoted(source: &Source, span: Span, assignment: &Assignment) -> bool {
    let letters = |text: &str| String::from_iter(text.chars().filter(|c| c.is_alphanumeric()));
    // The place is in the student's own file, which may be HTML.
    let line = html_escape::decode_html_entities(source.text.get(span.range()).unwrap_or_default());
    let texts = assignment
        .tasks
        .iter()
        .filter_map(|task| task.text.as_ref());
    texts.chain(&assignment.title).any(|text| {
        let (text, line) = (letters(text), letters(&line));
        // A key's title has that word after it.
        line.strip_suffix("key").unwrap_or(&line) == text
            || text == line
            || (line.len() >= LETTERS_IN_A_QUOTE && text.contains(&line))
    })
}

/// Fewer letters than this may be a student's own, and in a question's text by chance.
const LETTERS_IN_A_QUOTE: usize = 8;

fn settle_rules(key: &Key, tasks: &[Task], written: &Sheet, sheet: &mut Sheet) {
    let is_asked = tasks.iter().any(|task| task.ask.part() == Part::Rewritten);
    let is_design = tasks.iter().any(|task| matches!(task.ask, Ask::Design(_)));
    let mut is_answered = written.written(Part::Rewritten).is_some();
    let (copies, own): (Vec<_>, Vec<_>) = written
        .loose(Loose::Rules)
        .partition(|rules| is_copy(key, rules));
    for rules in own {
        // Under another question's number, they are that question's working.
        let fits = ask_of(tasks, rules).is_none_or(|ask| ask.part() == Part::Rewritten);
        if is_asked && fits {
            sheet.push(rules.clone());
            is_answered = true;
        } else {
            sheet.problems.push(not_marked(rules));
        }
    }
    // A design may well be the teacher's own grammar.
    if is_design
        && !is_answered
        && let Some(&rules) = copies.last()
    {
        sheet.push(rules.clone());
        is_answered = true;
    }
    if !is_asked || is_answered {
        return;
    }
    for rules in written.loose(Loose::GivenRules) {
        if is_design || !is_copy(key, rules) {
            sheet.problems.push(not_marked(rules));
        }
    }
}

fn not_marked(rules: &Answer) -> Diagnostic {
    rules
        .warning("it is not clear what these rules answer, so they are not marked")
        .help("write `Rewritten:` above a grammar of your own")
}

/// Whether each rule is the grammar's, or the `S' -> S` that augments it.
fn is_copy(key: &Key, rules: &Answer) -> bool {
    let text = rules.written.text();
    let start = key.grammar.name(key.grammar.start);
    let mut head = "";
    for line in text.lines() {
        let mut bodies = line.trim_start_matches('|');
        if let Some((before, after)) = ARROWS.iter().find_map(|arrow| line.split_once(arrow)) {
            (head, bodies) = (before.trim(), after);
        }
        let Some(nonterminal) = key.vocabulary.nonterminal(head) else {
            if bodies.trim().trim_end_matches(['$', ' ']) == start {
                continue;
            }
            return false;
        };
        let is_its = |body: &str| {
            key.vocabulary
                .production(&format!("{head} -> {body}"), Some(nonterminal))
                .is_some()
        };
        if !is_its(bodies) && !bodies.split('|').all(is_its) {
            return false;
        }
    }
    true
}

/// The heads of the student's own grammar, which has not been read yet.
fn own_heads(sheet: &Sheet) -> FxHashSet<String> {
    let rules = sheet.written(Part::Rewritten).map(Written::text);
    let mut heads = FxHashSet::default();
    for rule in rules.unwrap_or_default().lines() {
        if let Some(head) = rule.trim().split([' ', '-', '→']).next() {
            heads.insert(head.to_owned());
        }
    }
    heads
}

fn settle_working(key: &Key, written: &Sheet, sheet: &mut Sheet) {
    let mut answered = FxHashSet::default();
    for answer in [Part::First, Part::Follow]
        .iter()
        .flat_map(|&part| written.answers(part))
    {
        if !answer.written.is_blank() {
            answered.insert(&answer.question);
        }
    }
    let own_heads = own_heads(sheet);
    for answer in written.loose(Loose::Working) {
        let (Question::First(name) | Question::Follow(name)) = &answer.question else {
            continue;
        };
        // Working also has `FIRST(a B)`, which nobody asked.
        let is_nonterminal =
            key.vocabulary.nonterminal(name).is_some() || own_heads.contains(name.as_str());
        if is_nonterminal && answered.insert(&answer.question) {
            sheet.push(answer.clone());
        }
    }
}
