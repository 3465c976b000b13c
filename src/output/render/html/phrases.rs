//! Phrases, and the buttons and fields among their pieces.

use maud::{Markup, html};

use crate::base::advice::Deed;
use crate::output::document::{Control, Document, Field, Phrase, Piece, Role, Shape};
use crate::output::render::drawing::css_class;
use crate::output::render::plain::visible;
use crate::output::render::wrap;

#[derive(Clone, Copy)]
pub struct Writer<'a> {
    controls: &'a [Control],
    /// Whether this is for the web page, where an offer is a button.
    pub has_engine: bool,
}

impl Writer<'_> {
    pub fn new(document: &Document, has_engine: bool) -> Writer<'_> {
        Writer {
            controls: &document.controls,
            has_engine,
        }
    }

    pub fn phrase(self, phrase: &Phrase) -> Markup {
        html! {
            @for (index, line) in wrap::lines(phrase).iter().enumerate() {
                @if index > 0 { br; }
                @for each in &line.0 { (self.piece(each)) }
            }
        }
    }

    pub fn piece(self, piece: &Piece) -> Markup {
        let text = visible(&piece.text);
        match (piece.control.map(|index| &self.controls[index]), piece.role) {
            (Some(Control::Button(deed)), _) => button(&piece.text, deed),
            (Some(Control::Field(each)), _) => field(each),
            (_, Role::Plain) if !piece.marked => html! { (text) },
            (_, Role::Code) => html! { code { (text) } },
            (_, role) => html! {
                span.(css_class(role)).marked[piece.marked] data-why=[self.why(piece.control)] { (text) }
            },
        }
    }

    /// What the script needs in order to explain something: a question, or the number of a reason.
    pub fn why(self, control: Option<usize>) -> Option<String> {
        let index = control?;
        match &self.controls[index] {
            Control::Question(question) => Some(question.clone()),
            Control::Reason { .. } => Some(index.to_string()),
            Control::Button(_) | Control::Field(_) => None,
        }
    }
}

pub fn button(label: &str, deed: &Deed) -> Markup {
    let deed = serde_json::to_string(deed).expect("a deed has only text and flags");
    html! { button.offer type="button" data-deed=(deed) { (visible(label)) } }
}

fn field(field: &Field) -> Markup {
    let (key, name) = (&field.key, &field.name);
    html! {
        @match field.shape {
            Shape::YesOrNo => select data-key=(key) aria-label=(name) {
                option value="" { "yes or no?" }
                option { "yes" }
                option { "no" }
            },
            Shape::Lines => textarea data-key=(key) aria-label=(name) rows="3" spellcheck="false" autocapitalize="off" {},
            Shape::Cell | Shape::Line => input.line[field.shape == Shape::Line] data-key=(key) aria-label=(name)
                spellcheck="false" autocapitalize="off" autocomplete="off";,
        }
    }
}
