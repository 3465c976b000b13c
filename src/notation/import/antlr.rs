//! ANTLR 4 files. Labels, actions, predicates, options and arguments are passed over.
//!
//! ```text
//! sum : left=sum '+' NUM # Add | NUM # One ;        sum → sum + NUM | NUM
//! NUM : [0-9]+ ;                                    %token NUM /[0-9]+/
//! ```
//!
//! Source: Parr, *The Definitive ANTLR 4 Reference*, chapter 15.

use super::cursor::Cursor;
use super::lexer::{Dialect, Lexer, Sort, Token};
use super::tree::{Definitions, Shape, Tree, bounds, is_token_name, next_character, unescape};
use super::{antlr_habits, bodies, patterns};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::notation::draft::Draft;
use crate::notation::file::File;
use crate::notation::lexeme::{Kind, Lexeme};

const KINDS_OF_GRAMMAR: [&str; 3] = ["lexer", "parser", "tree"];
const MODIFIERS: [&str; 4] = ["fragment", "public", "private", "protected"];

/// What only ANTLR writes, by which a few rules are known when they were pasted without their `grammar` line.
const SIGNS: [&str; 5] = [
    "-> skip",
    "->skip",
    "-> channel(",
    "->channel(",
    "\nfragment ",
];

pub fn recognises(extension: &str, text: &str) -> bool {
    let mut lexer = Lexer::new(text, Dialect::Antlr);
    let mut first = lexer.next_token();
    if KINDS_OF_GRAMMAR.contains(&first.text) {
        first = lexer.next_token();
    }
    let second = lexer.next_token();
    if first.text == "grammar" && second.sort == Sort::Name {
        return lexer.next_token().text == ";";
    }
    let opens_with_rule =
        first.sort == Sort::Name && !is_token_name(first.text) && second.text == ":";
    opens_with_rule && (extension == "g4" || SIGNS.iter().any(|sign| text.contains(sign)))
}

pub fn draft<'a>(file: &mut File<'a>) -> Result<Draft<'a>> {
    let mut cursor = Cursor::new(file, Dialect::Antlr);
    let first = cursor.next.span;
    let mut definitions = Definitions::default();
    while !cursor.at_end() {
        statement(&mut cursor, &mut definitions)?;
    }
    if definitions.rules.is_empty() {
        let message = format!(
            "{} is an ANTLR lexer grammar: it has tokens, but no parser rule",
            file.source.name
        );
        let error = file.error(Code::NoRule, first, message);
        return Err(error.help(
            "give the parser grammar instead; a parser rule's name starts with a small letter",
        ));
    }
    let start = antlr_habits::start_rule(file, &definitions);
    antlr_habits::settle_eof(file, &mut definitions);
    antlr_habits::note_precedence(file, &definitions);
    let mut draft = bodies::draft(file, &definitions)?;
    draft.start = start;
    antlr_habits::note_missing_lexer(file, &definitions, &draft);
    Ok(draft)
}

fn statement<'a>(cursor: &mut Cursor<'_, 'a>, definitions: &mut Definitions<'a>) -> Result<()> {
    if cursor.take("@") {
        return skip_named_action(cursor);
    }
    let mut first = cursor.expect_sort(Sort::Name, "a rule")?;
    let before_name = cursor.next.sort == Sort::Name;
    let before_code = cursor.next.sort == Sort::Code;
    match first.text {
        "tree" if cursor.at_any(&["grammar"]) => return Err(antlr_3(cursor)),
        "lexer" | "parser" | "grammar" | "import" | "mode" if before_name => {
            return cursor.skip_past(";");
        }
        "tokens" if before_code && spells_tokens(cursor.next.text) => return Err(antlr_3(cursor)),
        "options" | "tokens" | "channels" | "catch" | "finally" if before_code => {
            let settings: String = cursor.next.text.split_whitespace().collect();
            definitions.any_case |= settings.contains("caseInsensitive=true");
            while cursor.take_sort(Sort::Code).is_some() {}
            cursor.take(";");
            return Ok(());
        }
        word if MODIFIERS.contains(&word) && before_name => first = cursor.advance(),
        _ => {}
    }

    if is_token_name(first.text) {
        token_rule(cursor, definitions, first)
    } else {
        parser_rule(cursor, definitions, first)
    }
}

/// Only ANTLR 3 has `tokens { PLUS = '+'; }`.
fn spells_tokens(block: &str) -> bool {
    block.contains("='") || block.contains("= '")
}

fn parser_rule<'a>(
    cursor: &mut Cursor<'_, 'a>,
    definitions: &mut Definitions<'a>,
    name: Token<'a>,
) -> Result<()> {
    skip_to_colon(cursor)?;
    let tree = alternatives(cursor)?;
    if cursor.at_any(&["->"]) {
        return Err(antlr_3(cursor));
    }
    cursor.expect(";")?;
    let head = Lexeme::new(Kind::Word, name.text, name.span);
    definitions.rules.push((head, tree));
    Ok(())
}

fn token_rule<'a>(
    cursor: &mut Cursor<'_, 'a>,
    definitions: &mut Definitions<'a>,
    name: Token<'a>,
) -> Result<()> {
    let has_options = skip_to_colon(cursor)?;
    let mut tree = alternatives(cursor)?;
    let mut is_skipped = false;
    if cursor.take("->") {
        is_skipped = cursor.at_any(&["skip", "channel"]);
        // Any other command, such as `more` or `type(X)`, makes another token of the text.
        if !is_skipped {
            tree = Shape::Opaque.at(tree.span);
        }
        cursor.skip_past(";")?;
    } else {
        cursor.expect(";")?;
    }
    let written = cursor.file.source.slice(name.span.to(cursor.last));
    let has_predicate = written.contains("}?");
    if has_options || has_predicate {
        tree = Shape::Opaque.at(tree.span);
    } else if written.contains("skip()") || written.contains("$channel") {
        is_skipped = true;
    }
    if is_skipped {
        definitions
            .skipped
            .push(Shape::Name(name.text).at(name.span));
    }
    definitions.tokens.insert(name.text, tree);
    Ok(())
}

/// What follows the `@` of `@parser::members { … }`.
fn skip_named_action(cursor: &mut Cursor) -> Result<()> {
    cursor.name()?;
    if cursor.take("::") {
        cursor.name()?;
    }
    cursor.expect_sort(Sort::Code, "`{`")?;
    Ok(())
}

/// Passes over `[int n] returns [int v] @init { … } :`, and says whether there were options.
fn skip_to_colon(cursor: &mut Cursor) -> Result<bool> {
    let mut has_options = false;
    loop {
        if cursor.take("@") {
            skip_named_action(cursor)?;
        } else if cursor.take("options") {
            has_options = true;
        } else if cursor.at_any(&["returns", "locals"]) || cursor.next.sort == Sort::Code {
            cursor.advance();
        } else if cursor.take("throws") || cursor.take(",") || cursor.take(".") {
            cursor.name()?;
        } else {
            cursor.expect(":")?;
            return Ok(has_options);
        }
    }
}

fn alternatives<'a>(cursor: &mut Cursor<'_, 'a>) -> Result<Tree<'a>> {
    let mut alternatives = vec![alternative(cursor)?];
    while cursor.take("|") {
        alternatives.push(alternative(cursor)?);
    }
    Ok(Tree::choice(alternatives))
}

fn alternative<'a>(cursor: &mut Cursor<'_, 'a>) -> Result<Tree<'a>> {
    let opener = cursor.last;
    let mut parts = Vec::new();
    while !cursor.at_any(&["|", ")", ";", "->"]) {
        if cursor.take_sort(Sort::Code).is_some() {
            cursor.take("?");
        } else if cursor.take("<") {
            cursor.skip_past(">")?;
        } else if cursor.take("#") {
            cursor.name()?;
        } else {
            let part = negated(cursor)?;
            let is_label = cursor.take("=") || cursor.take("+=");
            if !is_label {
                parts.push(with_postfix(cursor, part)?);
            }
        }
    }
    Ok(Tree::sequence(parts, opener))
}

fn with_postfix<'a>(cursor: &mut Cursor<'_, 'a>, part: Tree<'a>) -> Result<Tree<'a>> {
    if cursor.next.sort == Sort::Code && cursor.next.text.starts_with('[') {
        cursor.advance();
    }
    if cursor.take("<") {
        cursor.skip_past(">")?;
    }
    let Some((least, most)) = bounds(cursor.next.text) else {
        return Ok(part);
    };
    cursor.advance();
    let lazy = cursor.take("?");
    Ok(part.repeated(least, most, lazy, cursor.last))
}

fn negated<'a>(cursor: &mut Cursor<'_, 'a>) -> Result<Tree<'a>> {
    let first = cursor.next.span;
    if cursor.take("~") {
        let part = Box::new(atom(cursor)?);
        return Ok(Shape::Not(part).at(first.to(cursor.last)));
    }
    atom(cursor)
}

fn atom<'a>(cursor: &mut Cursor<'_, 'a>) -> Result<Tree<'a>> {
    let first = cursor.next;
    let shape = match (first.sort, first.text) {
        (Sort::Name, _) => Shape::Name(cursor.advance().text),
        (Sort::Pattern, _) => Shape::Pattern(set(cursor.advance().text)),
        (Sort::Literal, _) => {
            let text = literal(cursor)?;
            if cursor.take("..") {
                Shape::Pattern(patterns::range(&text, &literal(cursor)?))
            } else {
                Shape::Literal {
                    text,
                    any_case: false,
                }
            }
        }
        _ if cursor.take(".") => Shape::Any,
        _ if cursor.take("(") => {
            if cursor.at_any(&["options", "@", ":"]) {
                skip_to_colon(cursor)?;
            }
            cursor.inside(")", alternatives)?.shape
        }
        (_, "^" | "!" | "=>") => return Err(antlr_3(cursor)),
        _ => return Err(cursor.expected("a symbol, `|` or `;`")),
    };
    Ok(shape.at(first.span.to(cursor.last)))
}

fn literal(cursor: &mut Cursor) -> Result<String> {
    let written = cursor.expect_sort(Sort::Literal, "a literal")?.text;
    Ok(unescape(&written[1..written.len() - 1]))
}

/// `[a-z^]` as one of our patterns. To ANTLR, only a dash between two characters and `\p{…}` are special.
fn set(written: &str) -> String {
    let mut pattern = String::from("[");
    let mut rest = &written[1..written.len() - 1];
    while let Some((c, after)) = next_character(rest) {
        if rest.starts_with("\\p{") || rest.starts_with("\\P{") {
            let length = rest.find('}').map_or(rest.len(), |close| close + 1);
            pattern += &rest[..length];
            rest = &rest[length..];
            continue;
        }
        if rest.starts_with('-') && pattern.len() > 1 && !after.is_empty() {
            pattern.push('-');
        } else {
            pattern += &patterns::escaped(&c.to_string());
        }
        rest = after;
    }
    pattern + "]"
}

fn antlr_3(cursor: &Cursor) -> Diagnostic {
    let message = "this is written for ANTLR 3, and only ANTLR 4 is read";
    let error = cursor
        .file
        .error(Code::NotAGrammar, cursor.next.span, message);
    error.help(
        "take out each `^`, `!`, `-> …` and `(…)=>`, and give each token a rule: `PLUS : '+' ;`",
    )
}
