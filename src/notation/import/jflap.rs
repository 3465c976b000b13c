//! JFLAP's `.jff` files, in which each character is a symbol.
//!
//! ```text
//! <production><left>S</left><right>aSb</right></production>        S → a S b
//! <production><left>S</left><right/></production>                  S → ε
//! ```
//!
//! JFLAP 8 says `lhs` and `rhs`, names its start symbol, and lists its symbols, which may be longer.

use roxmltree::{Document, Node};
use rustc_hash::FxHashSet;

use crate::base::advice::{Advice, Offer};
use crate::base::diagnostic::{Code, Diagnostic, Guess, Result};
use crate::base::source::Span;
use crate::base::wording::code;
use crate::notation::draft::Draft;
use crate::notation::epsilon::is_clear_epsilon;
use crate::notation::file::File;
use crate::notation::lexeme::{Kind, Lexeme};

pub fn recognises(text: &str) -> bool {
    let text = text.trim_start();
    let could_be_jflap = text.starts_with("<structure>")
        || text.starts_with("<structure type=")
        || text.starts_with("<structure mode=")
        || text.starts_with("<!--");
    text.starts_with("<?xml") || (could_be_jflap && text.contains("</structure>"))
}

pub fn draft<'a>(file: &mut File) -> Result<Draft<'a>> {
    check_depth(file)?;
    let source = file.source;
    // XML allows no space before its declaration.
    let text = source.text.trim_start();
    let xml = Xml {
        file,
        text,
        margin: source.text.len() - text.len(),
    };
    let document = Document::parse(text).map_err(|error| xml.damaged(&error))?;
    let root = document.root_element();
    xml.check_is_grammar(root)?;

    let mut draft = Draft::default();
    let long_symbols = long_symbols(root);
    for node in part(root, "production_set").unwrap_or(root).children() {
        if node.has_tag_name("production") {
            xml.add_production(&mut draft, node, &long_symbols)?;
        }
    }
    if let Some(start) = part(root, "start_var")
        && let (name, span) = xml.side(start, &["value"])
        && !name.is_empty()
    {
        draft.start = Some(Lexeme::new(Kind::Word, name.to_owned(), span));
    }
    if draft.rules.is_empty() {
        let error = file.error(
            Code::NoRule,
            xml.span(root),
            format!("{} has no production", source.name),
        );
        return Err(error.help("add some in JFLAP"));
    }
    note_textbook_habits(file, &draft);
    draft.mark_heads();
    Ok(draft)
}

struct Xml<'x> {
    file: &'x File<'x>,
    text: &'x str,
    /// Where `text` starts in the file.
    margin: usize,
}

impl Xml<'_> {
    fn span(&self, node: Node) -> Span {
        Span::new(
            self.margin + node.range().start,
            self.margin + node.range().end,
        )
    }

    fn damaged(&self, error: &roxmltree::Error) -> Diagnostic {
        let lines_above = self
            .text
            .split_inclusive('\n')
            .take(error.pos().row as usize - 1);
        let offset: usize = lines_above.map(str::len).sum();
        let line = self.file.source.line_span(self.margin + offset);
        let message = format!("this JFLAP file is damaged: {error}");
        self.file
            .error(Code::Malformed, line, message)
            .help("save it again from JFLAP")
    }

    fn check_is_grammar(&self, root: Node) -> Result<()> {
        let (mut kind, mut stated) = (None, None);
        if root.has_tag_name("structure") {
            // JFLAP 7 has an element for it, and JFLAP 8 an attribute.
            kind = child(root, "type");
            stated = root.attribute("type");
        }
        let what = match kind.and_then(|kind| kind.text()).or(stated).map(str::trim) {
            Some("grammar") => return Ok(()),
            Some("fa" | "fsa" | "pda" | "turing" | "mealy" | "moore") => {
                "a JFLAP automaton".to_owned()
            }
            Some(other) => format!("a JFLAP file of type {}", code(other)),
            None => "XML of another kind than JFLAP's".to_owned(),
        };
        let message = format!("{} is {what}, not a grammar", self.file.source.name);
        let error = self
            .file
            .error(Code::NotAGrammar, self.span(kind.unwrap_or(root)), message);
        Err(error.help("in JFLAP, choose Convert to Grammar and save that"))
    }

    fn add_production(
        &self,
        draft: &mut Draft,
        production: Node,
        long_symbols: &LongSymbols,
    ) -> Result<()> {
        let (left, left_span) = self.side(production, &["left", "lhs"]);
        let (right, right_span) = self.side(production, &["right", "rhs"]);
        if long_symbols.cut(left).len() != 1 {
            let message = format!(
                "the left side {} is not one symbol, so this grammar is not context-free",
                code(left)
            );
            let error = self.file.error(Code::NotContextFree, left_span, message);
            return Err(
                error.help("FIRST and FOLLOW need one nonterminal on the left of each rule")
            );
        }
        let mut body = Vec::new();
        for symbol in long_symbols.cut(right) {
            let is_epsilon = match &self.file.options.empty {
                Some(word) => word == symbol,
                None => is_clear_epsilon(symbol),
            };
            let kind = if is_epsilon { Kind::Empty } else { Kind::Word };
            body.push(Lexeme::new(kind, symbol.to_owned(), right_span));
        }
        draft.add_rule(
            Lexeme::new(Kind::Word, left.to_owned(), left_span),
            right_span,
            body,
        );
        Ok(())
    }

    /// The text and the place of one side. A side that is missing is empty.
    fn side<'d>(&self, production: Node<'d, '_>, tags: &[&str]) -> (&'d str, Span) {
        match tags.iter().find_map(|tag| child(production, tag)) {
            Some(node) => (node.text().unwrap_or_default().trim(), self.span(node)),
            None => ("", self.span(production)),
        }
    }
}

fn child<'d, 'i>(parent: Node<'d, 'i>, tag: &str) -> Option<Node<'d, 'i>> {
    parent.children().find(|node| node.has_tag_name(tag))
}

/// One of the parts that a JFLAP 8 file has.
fn part<'d, 'i>(root: Node<'d, 'i>, kind: &str) -> Option<Node<'d, 'i>> {
    root.children()
        .find(|node| node.attribute("type") == Some(kind))
}

/// The listed symbols of several characters.
struct LongSymbols<'d>(FxHashSet<&'d str>);

/// A longer symbol is known only where spaces set it apart, which keeps cutting linear.
const LONGEST_GLUED: usize = 64;

fn long_symbols<'d>(root: Node<'d, '_>) -> LongSymbols<'d> {
    let symbols = root
        .descendants()
        .filter(|node| node.has_tag_name("symbol"));
    let texts = symbols.filter_map(|symbol| symbol.text()).map(str::trim);
    LongSymbols(texts.filter(|text| text.chars().count() > 1).collect())
}

impl LongSymbols<'_> {
    /// Takes the longest listed symbol each time, or else one character.
    fn cut<'t>(&self, side: &'t str) -> Vec<&'t str> {
        let mut symbols = Vec::new();
        for word in side.split_whitespace() {
            if self.0.contains(word) {
                symbols.push(word);
                continue;
            }
            let mut rest = word;
            while let Some(first) = rest.chars().next() {
                let mut length = first.len_utf8();
                for end in 2..=rest.len().min(LONGEST_GLUED) {
                    if rest.get(..end).is_some_and(|start| self.0.contains(start)) {
                        length = end;
                    }
                }
                symbols.push(&rest[..length]);
                rest = &rest[length..];
            }
        }
        symbols
    }
}

/// People type `λ` and `|` into JFLAP as they would on paper, though it takes both for terminals.
fn note_textbook_habits(file: &mut File, draft: &Draft) {
    if file.options.empty.is_none() {
        let typed: Vec<_> = draft
            .lexemes()
            .filter(|lexeme| lexeme.kind == Kind::Empty)
            .collect();
        file.guess_about(
            Guess::Epsilon,
            &typed,
            |word| format!("{word} is read as the empty string, though JFLAP marks that by an empty right side"),
            Advice::of("if it is a terminal, ", Offer::empty("none")),
        );
    }
    let bars: Vec<_> = draft.words().filter(|word| word.is("|")).collect();
    file.guess_about(
        Guess::Separator,
        &bars,
        |bar| format!("{bar} is a terminal in JFLAP"),
        "give each alternative a production of its own",
    );
}

/// The XML parser recurses on nested elements, so their depth is checked before it runs.
fn check_depth(file: &File) -> Result<()> {
    let text = &file.source.text;
    let mut depth = 0usize;
    for (at, _) in text.match_indices('<') {
        let tag = text[at + 1..].split(['<', '>']).next().unwrap_or_default();
        // A `/>` may be inside an attribute's quotes, so a tag with quotes counts as open.
        let closes_itself = tag.ends_with('/') && !tag.contains(['"', '\'']);
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.starts_with(['?', '!']) && !closes_itself {
            depth += 1;
        }
        if let Err(limit) = file.options.limits.nesting.check(depth) {
            let message = format!("this element is past {limit}");
            return Err(file.error(Code::Limit, Span::new(at, at + 1), message));
        }
    }
    Ok(())
}
