//! A document being written about one grammar, and the phrases that every report uses.

use super::look::{Look, Medium};
use super::name::Name;
use crate::analysis::Analysis;
use crate::base::advice::{Advice, Deed, Offer, Stretch, stretches};
use crate::base::limits::Budget;
use crate::explain::why::Explainer;
use crate::grammar::{Grammar, ProductionId, Symbol};
use crate::output::document::{Block, Control, Document, Phrase, Piece, Role};

/// Past this many symbols, a phrase ends in `…`.
pub const LONGEST: usize = 200;
/// A grammar with more symbols times lookaheads than this is not one to explore by clicking.
const MOST_TO_EXPLORE: usize = 40_000;

pub struct Page<'a> {
    pub analysis: &'a Analysis,
    pub grammar: &'a Grammar,
    pub look: Look,
    /// The grammar's file and reading flags, quoted for a shell.
    arguments: &'a str,
    /// For a page that must carry its reasons with it.
    pub explainer: Option<Explainer<'a>>,
    pub room_for_reasons: Budget,
    pub document: Document,
}

impl<'a> Page<'a> {
    pub fn new(analysis: &'a Analysis, look: Look, arguments: &'a str) -> Page<'a> {
        let grammar = &analysis.grammar;
        let size = grammar.size().saturating_mul(grammar.lookaheads().len());
        let explores = look.medium == Medium::Interactive && size <= MOST_TO_EXPLORE;
        let title = grammar
            .source
            .name
            .rsplit(['/', '\\'])
            .next()
            .unwrap_or_default()
            .to_owned();
        let document = Document {
            title,
            ..Document::default()
        };
        Page {
            analysis,
            grammar,
            look,
            arguments,
            explainer: explores.then(|| Explainer::without_derivations(analysis)),
            room_for_reasons: grammar.limits.reasons_mb.byte_budget(),
            document,
        }
    }

    /// The command line that runs `command` on this grammar.
    pub fn command(&self, command: &str) -> String {
        format!("firstfollow {command} {}", self.arguments)
    }

    pub fn push(&mut self, block: Block) {
        self.document.blocks.push(block);
    }

    pub fn heading(&mut self, text: impl Into<String>) {
        self.push(Block::Heading(text.into()));
    }

    /// An offer that runs `command` on this grammar, with `more` arguments.
    pub fn offer(&self, command: &str, more: &str, label: &str, deed: Deed) -> Offer {
        Offer::new(format!("`{}{more}`", self.command(command)), label, deed)
    }

    pub fn say(&mut self, advice: impl Into<Advice>) {
        let phrase = self.advise(&advice.into());
        self.push(Block::Paragraph(phrase));
    }

    /// `rest` counts it, as in "3 steps".
    pub fn say_the_rest_is_left_out(&mut self, rest: &str) {
        let words = format!("The rest, {rest}, is left out; ");
        self.say(Advice::of(words, all_rows()).then(" shows more."));
    }

    /// The web page has a button for each offer.
    pub fn advise(&mut self, advice: &Advice) -> Phrase {
        if !self.has_engine() {
            return Phrase::prose(&advice.text);
        }
        let mut phrase = Phrase::default();
        for stretch in stretches(&advice.text, &advice.offers) {
            phrase = match stretch {
                Stretch::Words(words) => phrase.and(Phrase::prose(words)),
                Stretch::Button(offer) => phrase.and(self.button(&offer.label, offer.deed.clone())),
            };
        }
        phrase
    }

    pub fn has_engine(&self) -> bool {
        self.look.medium == Medium::Workbench
    }

    pub fn control(&mut self, control: Control) -> Option<usize> {
        self.document.controls.push(control);
        Some(self.document.controls.len() - 1)
    }

    pub fn button(&mut self, label: &str, deed: Deed) -> Piece {
        Piece::new(Role::Plain, label).with_control(self.control(Control::Button(deed)))
    }

    /// A verdict straight after another joins it.
    pub fn verdict(&mut self, yes: bool, opening: impl Into<String>, rest: impl AsRef<str>) {
        let phrase = Phrase::of(if yes { Role::Good } else { Role::Bad }, opening.into())
            .and(Phrase::prose(rest.as_ref()));
        match self.document.blocks.last_mut() {
            Some(Block::Verdict(all, earlier)) => {
                (*all, *earlier) = (*all && yes, std::mem::take(earlier).text(" ").and(phrase))
            }
            _ => self.push(Block::Verdict(yes, phrase)),
        }
    }

    pub fn symbol(&self, symbol: impl Into<Symbol>) -> Piece {
        Name::of(self.grammar, symbol).piece()
    }

    pub fn epsilon(&self) -> Piece {
        Piece::new(Role::Empty, &self.grammar.epsilon)
    }

    /// Symbols with spaces between them, or ε.
    pub fn string(&self, pieces: impl IntoIterator<Item = Piece>) -> Phrase {
        let pieces = shortened(pieces, LONGEST);
        if pieces.is_empty() {
            return self.epsilon().into();
        }
        Phrase::spaced(pieces)
    }

    pub fn names(&self, names: &[Name]) -> Phrase {
        self.string(names.iter().map(Name::piece))
    }

    pub fn symbols(&self, symbols: &[Symbol]) -> Phrase {
        self.string(symbols.iter().map(|&symbol| self.symbol(symbol)))
    }

    pub fn rule(&self, production: ProductionId) -> Phrase {
        Phrase::from(self.symbol(self.grammar.head(production)))
            .text(" → ")
            .and(self.symbols(self.grammar.body(production)))
    }

    /// The members of a set, or ∅.
    pub fn set(&self, members: impl IntoIterator<Item = Piece>) -> Phrase {
        self.set_of(members.into_iter().map(Phrase::from), " ")
    }

    /// A typeset page has braces and commas, as a textbook does. Elsewhere `separator` stands between the members.
    pub fn set_of(&self, members: impl IntoIterator<Item = Phrase>, separator: &str) -> Phrase {
        let mut members = members.into_iter().peekable();
        if members.peek().is_none() {
            return Phrase::of(Role::Faint, "∅");
        }
        if self.look.medium != Medium::Typeset {
            return Phrase::joined(members, separator);
        }
        let listed = Phrase::joined(members.map(quote_punctuation), ", ");
        Phrase::plain("{").and(listed).text("}")
    }
}

/// A member of a set could be taken for one of the set's own commas or braces.
fn quote_punctuation(mut member: Phrase) -> Phrase {
    for piece in &mut member.0 {
        if piece.role == Role::Terminal && [",", "{", "}"].contains(&piece.text.as_str()) {
            piece.text = format!("\"{}\"", piece.text).into();
        }
    }
    member
}

/// The first `most` pieces, and `…` if there are more.
pub fn shortened(pieces: impl IntoIterator<Item = Piece>, most: usize) -> Vec<Piece> {
    let mut pieces = pieces.into_iter();
    let mut shown: Vec<Piece> = pieces.by_ref().take(most).collect();
    if pieces.next().is_some() {
        shown.push(Piece::new(Role::Faint, "…"));
    }
    shown
}

/// The offer of the rows that a listing leaves out.
pub fn all_rows() -> Offer {
    Offer::new("`--max-steps 0`", "the full text", Deed::SaveAllRows)
}

pub fn as_json() -> Offer {
    Offer::new("`--format json`", "the JSON file", Deed::SaveJson)
}

pub fn number(number: usize) -> Phrase {
    Phrase::of(Role::Faint, number.to_string())
}
