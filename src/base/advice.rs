//! Advice that can be followed in one step. A terminal says what to type, and the web page has a button in its place.

use serde::Serialize;

use super::quoting::shell;
use super::wording::clipped;

/// The most characters of a user's name on a button.
const NAME_ON_A_BUTTON: usize = 30;

/// What a button does.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "do", rename_all = "kebab-case")]
pub enum Deed {
    /// Read the grammar with a setting, which goes by its key in `firstfollow.toml`.
    Set {
        key: &'static str,
        value: String,
    },
    /// Put another grammar in this one's place.
    Replace {
        text: String,
    },
    /// Add lines before the grammar, or after it.
    Add {
        lines: String,
        first: bool,
    },
    Repair,
    NormalForm,
    CheckLl1,
    ListSets,
    /// With no method, the usual one.
    BuildLr {
        method: Option<&'static str>,
    },
    Derive,
    /// With no engine, the one that is chosen already.
    Parse {
        input: String,
        engine: Option<&'static str>,
    },
    SaveAllRows,
    SaveJson,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Offer {
    /// The words that say how to do it on a terminal. Empty if it can only be done by hand there.
    pub typed: String,
    /// What the button says in their place.
    pub label: String,
    pub deed: Deed,
}

impl Offer {
    pub fn new(typed: impl Into<String>, label: impl Into<String>, deed: Deed) -> Offer {
        Offer {
            typed: typed.into(),
            label: label.into(),
            deed,
        }
    }

    fn setting(flag: &str, label: &str, key: &'static str, value: &str) -> Offer {
        let value = value.to_owned();
        Offer::new(format!("pass `--{flag}`"), label, Deed::Set { key, value })
    }

    pub fn ebnf() -> Offer {
        Offer::setting("ebnf", "read it as EBNF", "ebnf", "true")
    }

    pub fn bnf() -> Offer {
        Offer::setting("bnf", "read it as plain BNF", "ebnf", "false")
    }

    pub fn compact() -> Offer {
        Offer::setting(
            "compact",
            "read each character as a symbol",
            "compact",
            "true",
        )
    }

    pub fn spaced() -> Offer {
        Offer::setting("spaced", "keep every word whole", "compact", "false")
    }

    pub fn empty(word: &str) -> Offer {
        let label = format!("read only {} as empty", clipped(word, NAME_ON_A_BUTTON));
        Offer::setting(&format!("empty {}", shell(word)), &label, "empty", word)
    }

    pub fn start(name: &str) -> Offer {
        let label = format!("start from {}", clipped(name, NAME_ON_A_BUTTON));
        Offer::setting(&format!("start {}", shell(name)), &label, "start", name)
    }

    /// The same offer, where the sentence has other words for it.
    pub fn typed_as(self, typed: &str) -> Offer {
        Offer::new(typed, self.label, self.deed)
    }
}

/// A sentence as a terminal shows it, and the offers that it makes, in order.
#[derive(Clone, Debug, Default)]
pub struct Advice {
    pub text: String,
    pub offers: Vec<Offer>,
}

/// A stretch of advice, as the web page shows it.
#[derive(Debug, PartialEq, Eq)]
pub enum Stretch<'a> {
    Words(&'a str),
    Button(&'a Offer),
}

impl Advice {
    /// `words`, and then the offer.
    pub fn of(words: impl AsRef<str>, offer: Offer) -> Advice {
        Advice::default().and(words, offer)
    }

    pub fn and(mut self, words: impl AsRef<str>, offer: Offer) -> Advice {
        self.text += words.as_ref();
        self.text += &offer.typed;
        self.offers.push(offer);
        self
    }

    pub fn then(mut self, words: &str) -> Advice {
        self.text += words;
        self
    }
}

impl<T: AsRef<str>> From<T> for Advice {
    fn from(text: T) -> Advice {
        Advice::default().then(text.as_ref())
    }
}

/// `text` with a button in place of each offer's words. An offer that has no words comes last.
pub fn stretches<'a>(mut text: &'a str, offers: &'a [Offer]) -> Vec<Stretch<'a>> {
    let mut stretches = Vec::new();
    for offer in offers {
        if offer.typed.is_empty() {
            stretches.extend([
                Stretch::Words(text),
                Stretch::Words(" "),
                Stretch::Button(offer),
            ]);
            text = "";
        } else if let Some((before, after)) = text.split_once(&offer.typed) {
            stretches.extend([Stretch::Words(before), Stretch::Button(offer)]);
            text = after;
        }
    }
    stretches.push(Stretch::Words(text));
    stretches
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_button_takes_the_place_of_its_flag() {
        let advice = Advice::of("if so, ", Offer::ebnf()).and("; else ", Offer::empty("$"));
        assert_eq!(advice.text, "if so, pass `--ebnf`; else pass `--empty '$'`");
        assert_eq!(
            stretches(&advice.text, &advice.offers),
            [
                Stretch::Words("if so, "),
                Stretch::Button(&Offer::ebnf()),
                Stretch::Words("; else "),
                Stretch::Button(&Offer::empty("$")),
                Stretch::Words(""),
            ]
        );
    }
}
