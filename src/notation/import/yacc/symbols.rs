//! Says what each symbol of a yacc file is, and gives each terminal one name.
//!
//! ```text
//! %token LE "<="     "<=" is LE
//! '+', '\x2b'        both are +
//! '\n'               is named \n, and matches a line end
//! %token a           'a' is another terminal, so it keeps its quotes
//! ```

use std::borrow::Cow;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::declarations::Declared;
use super::escapes::{decode, visible};
use super::lexer::Token;
use crate::base::advice::{Advice, Offer};
use crate::base::diagnostic::{Code, Diagnostic, Guess, Result};
use crate::base::source::Span;
use crate::base::wording::{code, listed, nearest};
use crate::grammar::{Fixity, Spelling, TokenRule};
use crate::notation::draft::Draft;
use crate::notation::epsilon::could_be_epsilon;
use crate::notation::file::File;
use crate::notation::lexeme::{Kind, Lexeme};
use crate::notation::plain::prec;

/// The tokens that need no declaration.
const BUILT_IN: [&str; 4] = ["error", "YYerror", "YYEOF", "YYUNDEF"];

#[derive(Default)]
struct Names {
    /// The terminal for each literal, by its kind of quote and what it stands for.
    literals: FxHashMap<(char, String), String>,
    /// The terminals' names so far, and the aliases.
    taken: FxHashSet<String>,
    spellings: Vec<TokenRule>,
}

impl Names {
    /// The name of the terminal that is written so. `used_at` is its place, if it stands in a body.
    fn of<'a>(&mut self, written: Cow<'a, str>, used_at: Option<Span>) -> Cow<'a, str> {
        let Some(quote) = quote_of(&written) else {
            return written;
        };
        let key = (quote, decode(&written).into_owned());
        if let Some(name) = self.literals.get(&key) {
            return name.clone().into();
        }
        let (_, meant) = &key;
        let mut name = visible(meant);
        if !self.taken.insert(name.clone()) {
            name = format!("{quote}{name}{quote}");
        } else if name != *meant
            && let Some(span) = used_at
        {
            self.spell(&name, meant, span);
        }
        self.literals.insert(key, name.clone());
        name.into()
    }

    fn spell(&mut self, name: &str, spelling: &str, span: Span) {
        self.spellings.push(TokenRule {
            name: Some(name.to_owned()),
            spelling: Spelling::Fixed(spelling.to_owned()),
            max: None,
            span,
        });
    }

    fn add_aliases(&mut self, declared: &Declared) {
        for token in &declared.tokens {
            let Some(alias) = token.alias else {
                continue;
            };
            let key = ('"', decode(alias.text).into_owned());
            let (_, meant) = &key;
            // As in Bison, the first token to take an alias keeps it.
            if meant.is_empty() || self.literals.contains_key(&key) {
                continue;
            }
            let name = self.of(token.symbol.text.into(), Some(alias.span));
            if quote_of(token.symbol.text).is_none() && !token.is_end {
                self.spell(&name, meant, alias.span);
                self.taken.insert(visible(meant));
            }
            self.literals.insert(key, name.into_owned());
        }
    }
}

fn quote_of(written: &str) -> Option<char> {
    written.chars().next().filter(|&c| c == '\'' || c == '"')
}

/// In `draft`, every symbol is still a word, as it was written.
pub fn resolve<'a>(file: &mut File, declared: Declared<'a>, draft: &mut Draft<'a>) -> Result<()> {
    draft.mark_heads();
    let tokens = token_names(file, &declared, draft);
    let undeclared = undeclared_names(file, &tokens, draft);
    let mut names = Names::default();
    names
        .taken
        .extend(tokens.iter().map(|name| (*name).to_owned()));
    names.taken.extend(undeclared.iter().cloned());
    draft.token_names.clone_from(&names.taken);
    names.add_aliases(&declared);

    for lexeme in draft.rules.iter_mut().flat_map(|rule| &mut rule.body) {
        if quote_of(&lexeme.text).is_some() {
            refuse_empty_literal(file, lexeme)?;
            let used_at = (lexeme.kind == Kind::Word).then_some(lexeme.span);
            lexeme.text = names.of(std::mem::take(&mut lexeme.text), used_at);
        } else if !tokens.contains(&*lexeme.text)
            || file.options.empty.as_deref() == Some(&lexeme.text)
        {
            continue;
        }
        // No later guess takes a quoted terminal for ε or for a slip.
        if lexeme.kind == Kind::Word {
            lexeme.kind = Kind::Quoted;
        }
    }
    choose_start(file, &declared, draft);
    draft.declarations = declared.settings;
    draft.declarations.from_yacc = true;
    draft.declarations.levels = named_levels(file, declared.levels, &mut names);
    draft.token_names.extend(names.literals.into_values());
    draft.declarations.tokens = names.spellings;
    prec::doubt_missing_levels(file, draft);
    Ok(())
}

fn named_levels(
    file: &mut File,
    written: Vec<(Fixity, Vec<Token>)>,
    names: &mut Names,
) -> Vec<(Fixity, Vec<String>)> {
    let mut levels = Vec::new();
    let mut with_level = FxHashSet::default();
    for (fixity, operators) in written {
        let mut level = Vec::new();
        for operator in operators {
            let name = names.of(operator.text.into(), None).into_owned();
            if !with_level.insert(name.clone()) {
                let message = format!("{} has a level already, and keeps the first", code(&name));
                let warning = Diagnostic::warning(Code::Precedence, message);
                file.note(
                    operator.span,
                    warning.help("declare it once; for a sign, use `%prec`"),
                );
            }
            level.push(name);
        }
        levels.push((fixity, level));
    }
    levels
}

/// The names that are declared as tokens, by `%token` or by a level.
fn token_names<'a>(file: &mut File, declared: &Declared<'a>, draft: &Draft) -> FxHashSet<&'a str> {
    let mut names = FxHashSet::from_iter(BUILT_IN);
    let mut with_rules = Vec::new();
    let operators = declared.levels.iter().flat_map(|(_, operators)| operators);
    for token in declared
        .tokens
        .iter()
        .map(|token| &token.symbol)
        .chain(operators)
    {
        if draft.is_head(token.text) {
            with_rules.push(token);
        } else if quote_of(token.text).is_none() {
            names.insert(token.text);
        }
    }
    if let Some(first) = with_rules.first() {
        let list = listed(with_rules.iter().map(|token| code(token.text)), "and");
        let message =
            format!("a token cannot have a rule, so this declaration is ignored for {list}");
        let warning = Diagnostic::warning(Code::TokenWithRule, message);
        file.note(
            first.span,
            warning.help("give a nonterminal its type with `%type`"),
        );
    }
    names
}

/// Bison refuses a name that has neither a rule nor a declaration. An extract from a file is full of them, so here they
/// are terminals, with one warning. A word for ε is left to the guess that every notation shares.
fn undeclared_names(file: &mut File, tokens: &FxHashSet<&str>, draft: &Draft) -> Vec<String> {
    let mut first_uses: IndexMap<&str, Span, FxBuildHasher> = IndexMap::default();
    for word in draft.words() {
        let is_empty =
            could_be_epsilon(&word.text) || file.options.empty.as_deref() == Some(&word.text);
        if quote_of(&word.text).is_none() && !tokens.contains(&*word.text) && !is_empty {
            first_uses.entry(&word.text).or_insert(word.span);
        }
    }
    if let Some((&first, &span)) = first_uses.first() {
        let list = listed(first_uses.keys().map(code), "and");
        let mut known: Vec<&str> = draft.head_names().chain(tokens.iter().copied()).collect();
        known.sort_unstable();
        let (message, meant) = match first_uses.len() {
            1 => (
                format!("{list} has no rule and no `%token`, so it is read as a terminal"),
                nearest(first, known),
            ),
            _ => (
                format!("{list} have no rule and no `%token`, so they are read as terminals"),
                None,
            ),
        };
        let advice = format!("yacc itself needs a rule or a declaration, such as `%token {first}`");
        file.note(
            span,
            Diagnostic::warning(Code::Undefined, message).suggest(meant, advice),
        );
    }
    first_uses.keys().map(|name| (*name).to_owned()).collect()
}

fn refuse_empty_literal(file: &File, literal: &Lexeme) -> Result<()> {
    if literal.text.len() > "''".len() {
        return Ok(());
    }
    let error = file.error(Code::Malformed, literal.span, "a terminal cannot be empty");
    Err(error.help("for an empty alternative, write nothing or `%empty`"))
}

fn choose_start<'a>(file: &mut File, declared: &Declared<'a>, draft: &mut Draft<'a>) {
    let Some(first) = declared.starts.first() else {
        return;
    };
    draft.start = Some(first.lexeme(Kind::Word));
    if let Some(other) = declared
        .starts
        .iter()
        .find(|other| other.text != first.text)
        && file.options.start.is_none()
    {
        let message = format!(
            "there are several start symbols, and {} is taken",
            code(first.text)
        );
        let help = Advice::of("for another, ", Offer::start(other.text));
        file.guess(Guess::StartSymbol, other.span, message, help);
    }
}
