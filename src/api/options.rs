//! What the caller knows about a grammar's file, so that it need not be guessed.

use crate::command::settings::Settings;
use crate::command::{File, GrammarFile, Inputs};
use crate::notation::markup;

/// How [`Grammar::read_with`](crate::Grammar::read_with) reads a file. Whatever is not set is guessed.
///
/// ```
/// use firstfollow::{Grammar, Options};
///
/// let options = Options::new().compact(true).empty("0");
/// let grammar = Grammar::read_with("S->aSb|0", &options)?;
/// assert_eq!(grammar.to_string(), "S -> a S b | ε\n");
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    file_name: Option<String>,
    settings: Settings,
}

/// The markup around a grammar.
///
/// ```
/// use firstfollow::{Grammar, Markup, Options};
///
/// let options = Options::new().markup(Markup::Html);
/// let grammar = Grammar::read_with("<i>S</i> &rarr; a <i>S</i> | &epsilon;", &options)?;
/// assert_eq!(grammar.to_string(), "S -> a S | ε\n");
/// # Ok::<(), firstfollow::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Markup {
    /// Plain text, in which `*`, `_`, `&`, `\` and `$` are symbols.
    None,
    /// Markdown.
    Markdown,
    /// LaTeX.
    Latex,
    /// HTML.
    Html,
}

impl Options {
    /// Leaves everything to be guessed.
    ///
    /// ```
    /// use firstfollow::{Grammar, Options};
    ///
    /// assert!(Grammar::read_with("S -> a S | b", &Options::new())?.is_ll1());
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn new() -> Options {
        Options::default()
    }

    /// The file's name. Its extension, such as `.y`, `.g4`, `.ebnf` or `.tex`, tells the notation.
    ///
    /// ```
    /// use firstfollow::{Grammar, Options};
    ///
    /// let grammar = Grammar::read_with("S -> a { b }", &Options::new().file_name("hw.ebnf"))?;
    /// assert_eq!(grammar.terminal("{"), None);
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn file_name(mut self, name: impl Into<String>) -> Options {
        self.file_name = Some(name.into());
        self
    }

    /// Whether brackets and `* + ?` are EBNF operators, or else terminals.
    ///
    /// ```
    /// use firstfollow::{Grammar, Options};
    ///
    /// let grammar = Grammar::read_with("S -> [ a ] b", &Options::new().ebnf(true))?;
    /// assert!(grammar.tree("b").is_ok());
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn ebnf(mut self, is_ebnf: bool) -> Options {
        self.settings.ebnf = Some(is_ebnf);
        self
    }

    /// Whether each character is a symbol, or else each word.
    ///
    /// ```
    /// use firstfollow::{Grammar, Options};
    ///
    /// let grammar = Grammar::read_with("S -> aS | b", &Options::new().compact(false))?;
    /// assert!(grammar.terminal("aS").is_some());
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn compact(mut self, is_compact: bool) -> Options {
        self.settings.compact = Some(is_compact);
        self
    }

    /// The word that means ε. No other is then guessed.
    ///
    /// ```
    /// use firstfollow::{Grammar, Options};
    ///
    /// let grammar = Grammar::read_with("S -> a S | nix", &Options::new().empty("nix"))?;
    /// assert_eq!(grammar.is_nullable("S"), Some(true));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn empty(mut self, word: impl Into<String>) -> Options {
        self.settings.empty = Some(word.into());
        self
    }

    /// The markup to take off.
    ///
    /// ```
    /// use firstfollow::{Grammar, Markup, Options};
    ///
    /// let options = Options::new().markup(Markup::Latex);
    /// let grammar = Grammar::read_with(r"$S \to a S \mid b$", &options)?;
    /// assert_eq!(grammar.to_string(), "S -> a S | b\n");
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn markup(mut self, markup: Markup) -> Options {
        self.settings.markup = Some(match markup {
            Markup::None => markup::Markup::None,
            Markup::Markdown => markup::Markup::Markdown,
            Markup::Latex => markup::Markup::Latex,
            Markup::Html => markup::Markup::Html,
        });
        self
    }

    /// The encoding of the grammar and of its answer sheets, by any label that a browser knows.
    ///
    /// ```
    /// use firstfollow::{Grammar, Options};
    ///
    /// let grammar = Grammar::read_with(b"S -> caf\xe9", &Options::new().encoding("windows-1252"))?;
    /// assert!(grammar.terminal("café").is_some());
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn encoding(mut self, label: impl Into<String>) -> Options {
        self.settings.encoding = Some(label.into());
        self
    }

    /// The start symbol, in place of the first rule's head.
    ///
    /// ```
    /// use firstfollow::{Grammar, Options};
    ///
    /// let grammar = Grammar::read_with("A -> a \n S -> A b", &Options::new().start("S"))?;
    /// assert_eq!(grammar.name(grammar.start()), "S");
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn start(mut self, name: impl Into<String>) -> Options {
        self.settings.start = Some(name.into());
        self
    }

    /// The name of the end marker, in place of `$`.
    ///
    /// ```
    /// use firstfollow::{Grammar, Options};
    ///
    /// let grammar = Grammar::read_with("S -> a", &Options::new().end_marker("EOF"))?;
    /// assert_eq!(grammar.follow("S"), Some(vec!["EOF"]));
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn end_marker(mut self, name: impl Into<String>) -> Options {
        self.settings.end_marker = Some(name.into());
        self
    }

    /// Whether an action in the middle of a yacc or CUP rule becomes an empty nonterminal. Unless this is set, it is
    /// dropped. Set it to get the LR tables that Bison and `firstfollow lr` build.
    ///
    /// ```
    /// use firstfollow::{Grammar, Options};
    ///
    /// let yacc = "%%\ns : 'a' { enter(); } 'b' ;";
    /// let grammar = Grammar::read_with(yacc, &Options::new().mid_rule_actions(true))?;
    /// assert_eq!(grammar.productions().len(), 2);
    /// # Ok::<(), firstfollow::Error>(())
    /// ```
    pub fn mid_rule_actions(mut self, are_kept: bool) -> Options {
        self.settings.mid_rule_actions = are_kept;
        self
    }

    pub(super) fn inputs(&self, bytes: &[u8]) -> Inputs {
        let name = self.file_name.as_deref().unwrap_or("the grammar");
        Inputs {
            grammar: GrammarFile::Own(File {
                name: name.to_owned(),
                bytes: bytes.to_vec(),
            }),
            argument: name.to_owned(),
            flags: self.settings.clone(),
            settings_file: None,
        }
    }
}
