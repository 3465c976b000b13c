//! Joins lines into rules: each line starts a rule, adds to the one above, or is left out.
//!
//! ```text
//! S -> a T         starts a rule
//!    | b           adds to it, for it starts with a bar
//! T ->             starts a rule with a bare head
//!     c            is an alternative, for it is indented under a bare head
//!     d            and so is this
//! Question 2       is left out
//! ```

use super::arrow::{Arrow, arrow_at, has_plain_arrow};
use super::heading;
use super::lexer::lex;
use super::lines::Line;
use super::marks::terminator;
use super::sentence;
use super::splitter::Splitter;
use crate::base::diagnostic::Guess;
use crate::base::source::Span;
use crate::base::wording::code;
use crate::notation::draft::Draft;
use crate::notation::file::File;
use crate::notation::lexeme::{Kind, Lexeme};
use crate::notation::spelling::is_name_char;

/// Adds the rules to `draft`, and returns the lines that belong to none.
pub fn gather<'a>(
    file: &mut File,
    splitter: Splitter<'a>,
    draft: &mut Draft<'a>,
    lines: Vec<Line<'a>>,
) -> Vec<&'a str> {
    draft.rules.reserve_exact(lines.len());
    draft.heads.reserve(lines.len() / 2);
    let mut gatherer = Gatherer {
        splitter,
        habits: Habits::of(&lines),
        draft,
        is_open: false,
        head_indent: 0,
        is_stacked: false,
        left_out: Vec::new(),
        first_doubt: None,
        heads_before_prose: 0,
        second_grammar: None,
    };
    for line in lines {
        gatherer.place(line);
    }
    if let Some((span, role)) = gatherer.first_doubt {
        note_doubt(file, span, role);
    }
    if let Some(head) = gatherer.second_grammar {
        let message = format!(
            "{} already has a rule above; the two parts are read as one grammar",
            code(&head.text)
        );
        let help = "if a second grammar starts here, give it a file of its own";
        file.guess(Guess::SecondGrammar, head.span, message, help);
    }
    gatherer.left_out
}

/// What the file as a whole does.
struct Habits {
    has_bars: bool,
    /// Whether each rule ends in `;` or `.`.
    terminated: bool,
    /// Where quotes or terminators show where things end, a line break means nothing.
    free_form: bool,
}

impl Habits {
    fn of(lines: &[Line]) -> Habits {
        let lexemes = || lines.iter().flat_map(|line| &line.body);
        let has_bars = lexemes().any(Lexeme::is_bar);
        let starts = lines.iter().filter(|line| line.start.is_some()).count();
        let ends = lines
            .iter()
            .filter(|line| terminator(&line.body).is_some() && !is_sentence(line))
            .count();
        let terminated = ends >= starts;
        let free_form =
            terminated || (has_bars && lexemes().any(|lexeme| lexeme.kind == Kind::Quoted));
        Habits {
            has_bars,
            terminated,
            free_form,
        }
    }
}

fn is_sentence(line: &Line) -> bool {
    line.start.is_none() && line.indent == 0 && sentence::is_prose(line.text)
}

/// How a line stands to the open rule. All are false if no rule is open.
#[derive(Clone, Copy, Default)]
struct Position {
    indented: bool,
    after_bar: bool,
    /// The rule has nothing after its arrow yet.
    after_bare_head: bool,
    /// The rule still lacks the terminator that this file's rules have.
    before_terminator: bool,
}

/// What a line adds to the rule above.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    NewAlternative,
    Continuation,
}

struct Gatherer<'g, 'a> {
    splitter: Splitter<'a>,
    habits: Habits,
    draft: &'g mut Draft<'a>,
    /// Whether no line has been left out since the last rule's own.
    is_open: bool,
    head_indent: usize,
    /// Whether the last rule's head stood bare, with its alternatives one to a line below it.
    is_stacked: bool,
    left_out: Vec<&'a str>,
    first_doubt: Option<(Span, Role)>,
    /// How many heads had a rule when a line was last left out.
    heads_before_prose: usize,
    second_grammar: Option<Lexeme<'a>>,
}

impl<'a> Gatherer<'_, 'a> {
    fn place(&mut self, mut line: Line<'a>) {
        let position = self.position_of(&line);
        if let Some((head, arrow)) = line.start.take() {
            if !self.only_looks_like_rule(position) {
                self.draft.add_rule(head, arrow, line.body);
                self.watch_for_second_grammar(line.after_blank_line);
                self.is_open = true;
                self.head_indent = line.indent;
                self.is_stacked = false;
                return;
            }
            line.body = lex(self.splitter.whole, line.text);
        }
        let Some(first) = line.body.first() else {
            return;
        };
        let here = first.span;
        if self.draft.rules.is_empty() {
            self.left_out.push(line.text);
        } else if let Some(body) = self.after_repeated_arrow(line.text, position) {
            self.extend_rule(Role::NewAlternative, here, lex(self.splitter.whole, body));
        } else if first.is_bar()
            || (position.before_terminator && !is_sentence(&line))
            || (position.after_bar && !line.after_blank_line)
        {
            self.is_open = true;
            self.extend_rule(Role::Continuation, here, line.body);
        } else if position.indented || (position.after_bare_head && self.could_be_body(&line)) {
            let role = self.role_without_bar(position, here);
            self.extend_rule(role, here, line.body);
        } else {
            self.is_open = false;
            self.heads_before_prose = self.draft.heads.len();
            self.left_out.push(line.text);
        }
    }

    /// A page may hold two versions of a grammar: a head comes again after prose, or the first one after a blank line.
    fn watch_for_second_grammar(&mut self, after_blank_line: bool) {
        let [.., above, rule] = &self.draft.rules[..] else {
            return;
        };
        let starts_again = after_blank_line && rule.head_index == 0 && above.head_index != 0;
        if self.second_grammar.is_none()
            && (starts_again || rule.head_index < self.heads_before_prose)
        {
            self.second_grammar = Some(rule.head.clone());
        }
    }

    fn position_of(&self, line: &Line) -> Position {
        match self.draft.rules.last() {
            Some(rule) if self.is_open => Position {
                indented: !line.after_blank_line && line.indent > self.head_indent,
                after_bar: rule.body.last().is_some_and(Lexeme::is_bar),
                after_bare_head: rule.body.is_empty(),
                before_terminator: self.habits.terminated && terminator(&rule.body).is_none(),
            },
            _ => Position::default(),
        }
    }

    /// Under `stat:`, an indented `label : stat` is an alternative, not a rule.
    fn only_looks_like_rule(&self, position: Position) -> bool {
        let expects_more = position.after_bar
            || position.after_bare_head
            || position.before_terminator
            || self.is_stacked;
        position.indented && expects_more && self.splitter.arrow != Arrow::Plain
    }

    /// Some write each further alternative as `-> b`, with the head left out.
    fn after_repeated_arrow(&self, text: &'a str, position: Position) -> Option<&'a str> {
        if !self.is_open || position.after_bar || position.after_bare_head {
            return None;
        }
        match arrow_at(text) {
            Some((arrow, length)) if arrow == self.splitter.arrow => Some(&text[length..]),
            _ => None,
        }
    }

    /// Whether a line that is not indented, straight under `A ->`, could be A's body.
    fn could_be_body(&self, line: &Line) -> bool {
        !line.after_blank_line
            && self.splitter.arrow != Arrow::None
            && line.text.contains(is_name_char)
            && heading::label(line.text).is_none()
            && !has_plain_arrow(line.text)
    }

    /// The role of a line that only its place ties to the rule above.
    fn role_without_bar(&mut self, position: Position, here: Span) -> Role {
        if self.habits.free_form {
            return Role::Continuation;
        }
        if position.after_bare_head && position.indented {
            self.is_stacked = true;
        }
        let role = if !position.after_bare_head && (self.is_stacked || !self.habits.has_bars) {
            Role::NewAlternative
        } else {
            Role::Continuation
        };
        // Alternatives stacked under `head:` are how the C and Java standards write theirs.
        let is_standard = self.is_stacked && self.splitter.arrow == Arrow::Other(":");
        let is_certain = position.indented && (position.after_bare_head || is_standard);
        if !is_certain {
            self.first_doubt.get_or_insert((here, role));
        }
        role
    }

    fn extend_rule(&mut self, role: Role, here: Span, lexemes: Vec<Lexeme<'a>>) {
        if let Some(rule) = self.draft.rules.last_mut() {
            if role == Role::NewAlternative {
                rule.body.push(Lexeme::bar(here));
            }
            rule.body.extend(lexemes);
        }
    }
}

fn note_doubt(file: &mut File, span: Span, role: Role) {
    let (message, help) = match role {
        Role::NewAlternative => (
            "this line is read as another alternative of the rule above",
            "if it continues the same one, join the two lines",
        ),
        Role::Continuation => (
            "this line is read as more of the alternative above",
            "start it with `|` for a new alternative, or `#` for a comment",
        ),
    };
    file.guess(Guess::Continuation, span, message, help);
}
