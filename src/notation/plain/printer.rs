//! Writes a grammar in the plain notation. The same grammar at each level of caution:
//!
//! ```text
//! Least         S -> ( S ) a | ε
//! Punctuation   S -> "(" S ")" a | ε
//! Everything    <S> -> "(" <S> ")" "a" | ""
//! Escapes       <\u{53}> -> "\u{28}" <\u{53}> "\u{29}" "a" | ""
//! ```

use rustc_hash::FxHashSet;
use unicode_width::UnicodeWidthStr;

use crate::base::pasted::plain_form;
use crate::grammar::{Grammar, Nonterminal, ProductionId, Spelling, Symbol, TokenRule};
use crate::notation::epsilon::is_clear_epsilon;
use crate::notation::spelling::{is_name_char, name_length};

/// A rule that would be this many columns wide has each alternative on a line of its own.
const LINE_WIDTH: usize = 80;

/// Arrows are lined up, but one very long head does not push them all to the right.
const WIDEST_ALIGNED_HEAD: usize = 24;

/// How much is put in quotes.
#[derive(Clone, Copy, PartialEq)]
pub enum Caution {
    /// Only the terminals that could not be read otherwise.
    Least,
    /// Also punctuation, and terminals that start with a capital.
    Punctuation,
    /// Every terminal is quoted and every nonterminal bracketed, which leaves nothing to guess.
    Everything,
    /// Also every mark within a name is escaped, for names that look like markup or like a rule even in quotes.
    Escapes,
}

impl Caution {
    fn quotes_everything(self) -> bool {
        matches!(self, Caution::Everything | Caution::Escapes)
    }
}

pub fn print(grammar: &Grammar, caution: Caution) -> String {
    let mut shared_names = FxHashSet::default();
    for nonterminal in grammar.nonterminals() {
        if grammar.definitions[nonterminal].bracketed {
            shared_names.insert(grammar.bare_name(nonterminal));
        }
    }
    let printer = Printer {
        grammar,
        shared_names,
        caution,
    };
    let mut text = printer.directives();
    if !text.is_empty() {
        text.push('\n');
    }
    text + &printer.rules()
}

/// Whether two grammars have the same productions in the same order, going by their symbols' names.
pub fn same_productions(one: &Grammar, other: &Grammar) -> bool {
    let same_symbol = |a: Symbol, b: Symbol| {
        one.name(a) == other.name(b) && a.terminal().is_some() == b.terminal().is_some()
    };
    let same_production = |id: ProductionId| {
        same_symbol(one.head(id).into(), other.head(id).into())
            && one.productions[id].prec == other.productions[id].prec
            && one.body(id).len() == other.body(id).len()
            && one
                .body(id)
                .iter()
                .zip(other.body(id))
                .all(|(&a, &b)| same_symbol(a, b))
    };
    one.productions.len() == other.productions.len() && one.productions.ids().all(same_production)
}

struct Printer<'g> {
    grammar: &'g Grammar,
    /// The names that belong to both a terminal and a nonterminal.
    shared_names: FxHashSet<&'g str>,
    caution: Caution,
}

impl Printer<'_> {
    fn directives(&self) -> String {
        let grammar = self.grammar;
        let mut text = String::new();
        if let Some(first) = grammar.productions.values().next()
            && first.head != grammar.start
        {
            text += &format!("%start {}\n", self.nonterminal(grammar.start));
        }
        for rule in &grammar.declarations.tokens {
            text += &token_directive(rule);
        }
        if let Some(sugar) = &grammar.declarations.sugar {
            text += &list_directive("%sugar", sugar);
        }
        for (fixity, operators) in &grammar.declarations.levels {
            text += &list_directive(fixity.directive(), operators);
        }
        if grammar.declarations.no_default_prec {
            text += "%no-default-prec\n";
        }
        text
    }

    fn rules(&self) -> String {
        let grammar = self.grammar;
        let widths = grammar
            .nonterminals()
            .map(|head| self.nonterminal(head).width());
        let head_width = widths
            .filter(|&width| width <= WIDEST_ALIGNED_HEAD)
            .max()
            .unwrap_or(0);
        let productions: Vec<_> = grammar.productions.ids().collect();
        let mut text = String::new();
        for rule in productions.chunk_by(|&a, &b| grammar.head(a) == grammar.head(b)) {
            text += &self.rule(rule, head_width);
        }
        text
    }

    /// `productions` all have the same head.
    fn rule(&self, productions: &[ProductionId], head_width: usize) -> String {
        let head = self.nonterminal(self.grammar.head(productions[0]));
        let padding = " ".repeat(head_width.saturating_sub(head.width()));
        let bodies: Vec<String> = productions.iter().map(|&id| self.body(id)).collect();
        let bodies_width: usize = bodies.iter().map(|body| body.width() + " | ".len()).sum();
        let bodies = if head_width + bodies_width < LINE_WIDTH {
            bodies.join(" | ")
        } else {
            bodies.join(&format!("\n{:head_width$}  | ", ""))
        };
        format!("{head}{padding} -> {bodies}\n")
    }

    fn body(&self, production: ProductionId) -> String {
        let production = &self.grammar.productions[production];
        let mut words: Vec<String> = production
            .body
            .iter()
            .map(|&symbol| self.symbol(symbol))
            .collect();
        // Some courses write `$` for ε, so an end marker that stands alone may be taken for that.
        let is_lone_marker = production.body == [self.grammar.end().into()];
        if words.is_empty() || (is_lone_marker && self.caution.quotes_everything()) {
            words.insert(0, self.epsilon().to_owned());
        }
        if let Some(name) = &production.prec {
            let is_bare = is_name(name) && !self.caution.quotes_everything();
            let spelled = if is_bare {
                name.to_string()
            } else {
                self.in_quotes(name)
            };
            words.push(format!("%prec {spelled}"));
        }
        if let Some(action) = &production.action {
            words.push(format!("{{: {} :}}", action.text));
        }
        words.join(" ")
    }

    fn epsilon(&self) -> &str {
        match self.caution {
            Caution::Least if is_clear_epsilon(&self.grammar.epsilon) => &self.grammar.epsilon,
            Caution::Least | Caution::Punctuation => "ε",
            Caution::Everything | Caution::Escapes => "\"\"",
        }
    }

    fn symbol(&self, symbol: Symbol) -> String {
        let name = self.grammar.name(symbol);
        match symbol {
            Symbol::Nonterminal(nonterminal) => self.nonterminal(nonterminal),
            Symbol::Terminal(terminal) if terminal == self.grammar.end() => "$".into(),
            Symbol::Terminal(_) if self.may_stand_bare(name) => name.to_owned(),
            Symbol::Terminal(_) => self.in_quotes(name),
        }
    }

    fn may_stand_bare(&self, terminal: &str) -> bool {
        let is_simple = match self.caution {
            Caution::Least => is_name(terminal) || is_harmless_punctuation(terminal),
            Caution::Punctuation => is_name(terminal) && !terminal.starts_with(char::is_uppercase),
            Caution::Everything | Caution::Escapes => false,
        };
        is_simple && !is_clear_epsilon(terminal) && !self.shared_names.contains(terminal)
    }

    fn nonterminal(&self, nonterminal: Nonterminal) -> String {
        let name = self.grammar.bare_name(nonterminal);
        if self.caution == Caution::Escapes {
            // The first letter too, or `<br>` could be a tag.
            let is_special = |at, c: char| at == 0 || !c.is_alphanumeric();
            return format!("<{}>", escaped(name, is_special));
        }
        let in_brackets =
            self.caution == Caution::Everything || self.grammar.definitions[nonterminal].bracketed;
        spell_nonterminal(name, in_brackets)
    }

    fn in_quotes(&self, name: &str) -> String {
        if self.caution == Caution::Escapes {
            format!("\"{}\"", escaped(name, |_, c| !c.is_alphanumeric()))
        } else {
            quoted(name)
        }
    }
}

/// A nonterminal as a file has it: in `<…>` if that is asked for, or if it is not one plain name.
pub fn spell_nonterminal(name: &str, in_brackets: bool) -> String {
    if !in_brackets && is_name(name) {
        return name.to_owned();
    }
    let is_special = |at, c| (at == 0 && !is_name_char(c)) || "<>|\"#/(*{,;".contains(c);
    format!("<{}>", escaped(name, is_special))
}

/// A terminal as a file has it: in quotes if that is asked for, or if it could not be read without.
pub fn spell_terminal(name: &str, in_quotes: bool) -> String {
    let is_simple = is_name(name) || is_harmless_punctuation(name);
    if !in_quotes && is_simple && !is_clear_epsilon(name) {
        name.to_owned()
    } else {
        quoted(name)
    }
}

fn token_directive(rule: &TokenRule) -> String {
    let keyword = match &rule.name {
        Some(name) => format!("%token {}", argument(name)),
        None => "%skip".to_owned(),
    };
    let spelling = match &rule.spelling {
        Spelling::Fixed(spelling) => quoted(spelling),
        Spelling::Pattern(pattern) => format!("/{pattern}/"),
    };
    match rule.max {
        Some(max) => format!("{keyword} {spelling} max {max}\n"),
        None => format!("{keyword} {spelling}\n"),
    }
}

fn list_directive(keyword: &str, names: &[String]) -> String {
    let mut line = keyword.to_owned();
    for name in names {
        line.push(' ');
        line += &argument(name);
    }
    line + "\n"
}

/// A name in a directive.
fn argument(name: &str) -> String {
    if is_awkward(name) {
        quoted(name)
    } else {
        name.to_owned()
    }
}

fn is_name(text: &str) -> bool {
    name_length(text) == text.len() && !text.contains(|c| c == '`' || plain_form(c).is_some())
}

fn is_harmless_punctuation(text: &str) -> bool {
    !text.contains(is_name_char) && !text.contains(['|', '$', '#']) && !is_awkward(text)
}

/// Whether bare `text` would be cut up, changed, or taken for the start of a quote, a comment or a `<name>`.
fn is_awkward(text: &str) -> bool {
    let is_unsafe = |c: char| {
        c.is_whitespace() || c.is_control() || "\"`\\".contains(c) || plain_form(c).is_some()
    };
    text.contains(is_unsafe)
        || text.starts_with(['\'', '#'])
        || text == "//"
        || (text.starts_with('<') && text.len() > "<=".len())
}

fn quoted(name: &str) -> String {
    if name.contains('"') && !name.contains('\'') {
        format!("'{}'", escaped(name, |_, _| false))
    } else {
        format!("\"{}\"", escaped(name, |_, c| c == '"'))
    }
}

/// Escapes whatever a reader would drop or change, and the characters that `is_special` picks by offset and value.
fn escaped(name: &str, is_special: impl Fn(usize, char) -> bool) -> String {
    let mut text = String::new();
    for (at, c) in name.char_indices() {
        let is_outer_space = c == ' ' && (at == 0 || at + 1 == name.len());
        if c == '\\' && !is_special(at, c) {
            text.push_str("\\\\");
        } else if is_outer_space || c.is_control() || plain_form(c).is_some() || is_special(at, c) {
            text.extend(c.escape_unicode());
        } else {
            text.push(c);
        }
    }
    text
}
