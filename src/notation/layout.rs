//! Gathers a file's lines into rules, directives and lines to skip.

use super::arrow::{Arrow, Split, Splitter, arrow_at, first_name, rule_set, without_number};
use super::lexeme::{Kind, Lexeme, is_name_char, lex};
use super::{Draft, File, Rule, directive, remarks, skipped};
use crate::diagnostic::Result;
use crate::source::{Span, span_in};
use crate::wording::code;

pub struct Line<'a> {
    pub text: &'a str,
    indent: usize,
    /// Whether a blank line stands above it.
    apart: bool,
    /// The head and the arrow, if it looks like the start of a rule.
    pub start: Option<(Lexeme<'a>, Span)>,
    /// What follows the arrow, or the whole line.
    pub body: Vec<Lexeme<'a>>,
}

pub fn draft<'a>(file: &mut File, masked: &'a str) -> Result<Draft<'a>> {
    let mut draft = Draft::default();
    let mut texts = Vec::new();
    for text in masked.lines().map(str::trim).filter(|text| !text.is_empty()) {
        if directive::recognises(text) {
            directive::read(file, &mut draft, masked, text)?;
        } else {
            texts.push(text);
        }
    }
    let splitter = Splitter::choose(masked, &texts);
    let mut lines = cut_lines(file, splitter, &texts);
    remarks::strip(file, &mut lines);
    draft.rules.reserve_exact(lines.len());
    let left_out =
        Gatherer { file, splitter, draft: &mut draft, indent: 0, stacked: false, doubted: false }.gather(lines);
    skipped::account_for(file, splitter, &mut draft, &left_out)?;
    strip_terminators(file, &mut draft);
    strip_commas(file, &mut draft);
    leading_bars(file, &mut draft);
    if splitter.arrow == Arrow::None {
        let message = "this file has no arrows, so the first word of each line is read as its head";
        file.guess(draft.rules[0].head.span, message, "write `->` after each head");
    }
    Ok(draft)
}

fn cut_lines<'a>(file: &mut File, splitter: Splitter<'a>, texts: &[&'a str]) -> Vec<Line<'a>> {
    let whole = splitter.whole;
    let mut lines: Vec<Line> = Vec::with_capacity(texts.len());
    let mut previous_end = 0;
    let mut crowded = None;
    let heading = skipped::heading_length(splitter, texts);
    for (index, &text) in texts.iter().enumerate() {
        let span = span_in(whole, text);
        let gap = &file.source.text[previous_end..span.start()];
        previous_end = span.end();
        let margin = &gap[gap.bytes().rposition(|byte| byte == b'\n').map_or(0, |at| at + 1)..];
        let indent = margin.chars().map(|c| if c == '\t' { 8 } else { 1 }).sum();
        let apart = gap.len() > 1 && gap[..gap.len() - margin.len()].lines().skip(1).any(|line| line.trim().is_empty());
        let line = |start, body| Line { text, indent, apart, start, body: lex(whole, body) };
        // A head may stand alone, with its arrow on the next line.
        if let Some(length) = splitter.arrow.length_at(text).filter(|_| splitter.arrow != Arrow::None)
            && let Some(above) = lines.last_mut().filter(|above| above.start.is_none())
            && let Some((head, "")) = first_name(whole, without_number(above.text), false)
        {
            (above.start, above.body) = (Some((head, span_in(whole, &text[..length]))), lex(whole, &text[length..]));
            continue;
        }
        let labelled = || after_label(splitter, text);
        let Some(mut split) = splitter.split(text).filter(|_| index >= heading).or_else(labelled) else {
            // Only a bar shows that a number or a dash before it is no terminal.
            lines.push(line(None, Some(without_number(text)).filter(|rest| rest.starts_with('|')).unwrap_or(text)));
            continue;
        };
        while let Some((body, next)) = next_rule_on_line(splitter, split.body) {
            crowded.get_or_insert(next.head.span);
            lines.push(line(Some((split.head, split.arrow)), body));
            split = next;
        }
        lines.push(line(Some((split.head, split.arrow)), split.body));
    }
    if let Some(span) = crowded {
        file.guess(span, "a new rule is read as starting here", "if this arrow is a terminal, put it in quotes");
    }
    lines
}

/// The rule in `Grammar: S -> a`, `r1: S -> a` or `P = { S -> a }`.
fn after_label<'a>(splitter: Splitter<'a>, text: &'a str) -> Option<Split<'a>> {
    let (label, rest) = text.split_once([':', '=', '{']).filter(|_| splitter.arrow == Arrow::Plain)?;
    let short = label.split_whitespace().count() <= 2 && label.chars().all(|c| is_name_char(c) || " ()[],".contains(c));
    splitter
        .split(rest.trim_start())
        .filter(|_| short && !text[label.len()..].starts_with('{'))
        .or_else(|| splitter.split(rule_set(splitter.whole, text)?))
}

/// Splits `aA, A -> b` or `aA A->b` before its further head and arrow.
fn next_rule_on_line<'a>(splitter: Splitter<'a>, body: &'a str) -> Option<(&'a str, Split<'a>)> {
    if splitter.arrow != Arrow::Plain || !body.contains(['>', '→', '=']) {
        return None;
    }
    let is_compact = !body.starts_with(' ');
    body.match_indices([',', ';', ' ']).find_map(|(at, mark)| {
        let rest = body[at + 1..].strip_prefix(' ').filter(|_| mark != " ").unwrap_or(&body[at + 1..]);
        if mark == " " && !(is_compact && rest.get(1..).and_then(arrow_at).is_some()) {
            return None;
        }
        let next = splitter
            .split(rest)
            .filter(|next| next.head.kind == Kind::Angle || rest.starts_with(char::is_uppercase))?;
        Some((&body[..at], next)).filter(|_| !rest.bytes().take(200).any(|byte| byte == b'"'))
    })
}

struct Gatherer<'g, 'f, 'a> {
    file: &'g mut File<'f>,
    splitter: Splitter<'a>,
    draft: &'g mut Draft<'a>,
    /// The indent of the current rule's head.
    indent: usize,
    /// Whether the current rule's head stood bare, with its alternatives one to a line below it.
    stacked: bool,
    doubted: bool,
}

impl<'a> Gatherer<'_, '_, 'a> {
    /// Returns the lines that belong to no rule.
    fn gather(mut self, lines: Vec<Line<'a>>) -> Vec<&'a str> {
        let all = || lines.iter().flat_map(|line| &line.body);
        let has_bars = all().any(|lexeme| lexeme.kind == Kind::Bar);
        let closed = lines.iter().filter(|line| line.body.last().is_some_and(|last| ending(last).is_some())).count();
        let terminated = closed >= lines.iter().filter(|line| line.start.is_some()).count();
        // Where quotes or terminators show where things end, a line break means nothing.
        let free_form = terminated || (has_bars && all().any(|lexeme| lexeme.kind == Kind::Quoted));
        let mut left_out = Vec::new();
        let mut open = false;
        for mut line in lines {
            let indented = open && !line.apart && line.indent > self.indent;
            let so_far = self.draft.rules.last().map_or(&[][..], |rule| &rule.body);
            let after_bar = open && so_far.last().is_some_and(|last| last.kind == Kind::Bar);
            let bare = open && so_far.is_empty();
            let unfinished = open && terminated && so_far.last().is_none_or(|last| ending(last).is_none());
            // Under `stat:`, an indented `label : stat` is an alternative, not a rule.
            let inner =
                indented && self.splitter.arrow != Arrow::Plain && (after_bar || bare || self.stacked || unfinished);
            if let Some((head, arrow)) = line.start.take() {
                if !inner {
                    (self.indent, self.stacked, open) = (line.indent, false, true);
                    self.draft.add(head, arrow, line.body);
                    continue;
                }
                line.body = lex(self.splitter.whole, line.text);
            }
            let Some(first) = line.body.first() else { continue };
            let (here, starts_with_bar) = (first.span, first.kind == Kind::Bar);
            let repeated_arrow =
                arrow_at(line.text).filter(|found| found.0 == self.splitter.arrow && !after_bar && !bare);
            let mut new_alternative = false;
            if self.draft.rules.is_empty() {
                left_out.push(line.text);
                continue;
            } else if let Some((_, length)) = repeated_arrow.filter(|_| open) {
                (line.body, new_alternative) = (lex(self.splitter.whole, &line.text[length..]), true);
            } else if starts_with_bar || unfinished || (after_bar && !line.apart) {
                open = true;
            } else if indented || (bare && !line.apart && !skipped::is_apart_from_rules(self.splitter, line.text)) {
                self.stacked |= bare && indented && !free_form;
                new_alternative = !bare && !free_form && (self.stacked || !has_bars);
                let by_the_book = indented && (bare || (self.stacked && self.splitter.arrow == Arrow::Other(":")));
                if !free_form && !by_the_book {
                    self.doubt(here, new_alternative);
                }
            } else {
                open = false;
                left_out.push(line.text);
                continue;
            }
            let body = &mut self.draft.rules.last_mut().expect("checked above").body;
            body.extend(new_alternative.then(|| Lexeme::new(Kind::Bar, "|", here)));
            body.append(&mut line.body);
        }
        left_out
    }

    fn doubt(&mut self, span: Span, new_alternative: bool) {
        if !std::mem::replace(&mut self.doubted, true) {
            let (role, help) = match new_alternative {
                true => ("another alternative of the rule above", "if it continues the same one, join the two lines"),
                false => {
                    ("more of the alternative above", "start it with `|` for a new alternative, or `#` for a comment")
                }
            };
            self.file.guess(span, format!("this line is read as {role}"), help);
        }
    }
}

/// The mark that could end a rule with this lexeme.
fn ending(last: &Lexeme) -> Option<char> {
    last.text
        .chars()
        .next_back()
        .filter(|mark| last.kind == Kind::Word && ";.".contains(*mark) && !last.text.ends_with(".."))
}

fn strip_terminators(file: &mut File, draft: &mut Draft) {
    let end_of = |rule: &Rule| rule.body.last().and_then(ending);
    let Some((first, mark)) = draft.rules.iter().find_map(|rule| Some((rule.body.last()?.span, end_of(rule)?))) else {
        return;
    };
    let odd_one = draft.rules.iter().find(|rule| end_of(rule) != Some(mark)).map(|rule| rule.head.span);
    let ended = draft.rules.iter().filter(|rule| end_of(rule) == Some(mark)).count();
    let quotes_marks = draft.lexemes().any(|lexeme| lexeme.kind == Kind::Quoted && !lexeme.text.contains(is_name_char));
    let (name, total) = (code(mark.to_string()), draft.rules.len());
    let quote_it = format!("where it is a terminal, write it in quotes: `\"{mark}\"`");
    if let Some(span) = odd_one {
        // A file that quotes its punctuation would have quoted this too, so a rule or two just lack their mark.
        if !(quotes_marks && 4 * ended > 3 * total - 3 && ended > 1) {
            if 4 * ended >= 3 * total || (ended > 1 && ended + 1 == total) {
                let help = format!("if {name} only ends each rule, end this one with it too");
                file.guess(span, format!("{name} is read as a terminal, because this rule does not end with it"), help);
            }
            return;
        }
        file.guess(span, format!("{name} is read as the end of a rule, though this rule lacks it"), &quote_it);
    }
    draft.rules.iter_mut().filter(|rule| end_of(rule) == Some(mark)).for_each(strip_last_mark);
    draft.terminated = true;
    let quotes = draft.lexemes().any(|lexeme| lexeme.kind == Kind::Quoted) || file.named_ebnf();
    if odd_one.is_none() && !quotes && (total < 3 || draft.words().any(|word| word.text.contains(mark))) {
        file.guess(first, format!("the last {name} of each rule is read as the end of the rule"), quote_it);
    }
}

/// Rules listed as a set have a comma after each but the last.
fn strip_commas(file: &mut File, draft: &mut Draft) {
    let ends_in_comma =
        |rule: &Rule| rule.body.last().is_some_and(|last| last.kind == Kind::Word && last.text.ends_with(','));
    let [first, between @ .., _] = &draft.rules[..] else { return };
    if ends_in_comma(first) && !between.is_empty() && between.iter().all(ends_in_comma) {
        let span = first.body[first.body.len() - 1].span;
        file.guess(
            span,
            "a last `,` is read as the end of a rule",
            "where it is a terminal, write it in quotes: `\",\"`",
        );
        draft.rules.iter_mut().filter(|rule| ends_in_comma(rule)).for_each(strip_last_mark);
    }
}

fn strip_last_mark(rule: &mut Rule) {
    let rest = rule.body.pop().map(|last| last.part(Kind::Word, 0, last.text.len() - 1));
    rule.body.extend(rest.filter(|rest| !rest.text.is_empty()));
}

/// Under a bare head, a bar before the first alternative is ε to yacc and decoration to ML.
fn leading_bars(file: &mut File, draft: &mut Draft) {
    let text = &file.source.text;
    let leads = |rule: &Rule| {
        let on_next_line = |bar: &Lexeme| text[rule.arrow.end()..bar.span.start()].trim_matches([' ', '\t']) == "\n";
        rule.body.first().is_some_and(|first| first.kind == Kind::Bar && on_next_line(first))
    };
    let Some(bar) = draft.rules.iter().find(|rule| leads(rule)).map(|rule| rule.body[0].span) else { return };
    let mut choices = draft.rules.iter().filter(|rule| rule.alternatives().count() > 1);
    if choices.clone().count() > 1 && choices.all(leads) {
        draft.rules.iter_mut().filter(|rule| leads(rule)).for_each(|rule| drop(rule.body.remove(0)));
        file.guess(bar, "a bar before a rule's first alternative is ignored", "for an empty alternative, write `ε`");
    } else {
        file.guess(bar, "the alternative before this bar is read as ε", "if there is none, delete the bar");
    }
}
