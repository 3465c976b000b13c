//! CUP files. Symbols, precedence and rules count; Java code, types and labels are passed over.
//!
//! ```text
//! terminal PLUS, NUM;
//! non terminal Integer sum;
//! sum ::= sum:a PLUS NUM:b {: RESULT = a + b; :} | NUM ;        sum → sum PLUS NUM | NUM
//! ```
//!
//! Source: Hudson, *CUP User's Manual*, appendix A.

use super::cursor::Cursor;
use super::lexer::{Dialect, Lexer, Sort};
use crate::base::diagnostic::{Code, Result};
use crate::base::wording::code;
use crate::grammar::Fixity;
use crate::notation::draft::Draft;
use crate::notation::file::File;
use crate::notation::lexeme::{Kind, Lexeme};

/// The words that start a piece of Java: `parser code {: … :}`.
const BEFORE_CODE: [&str; 4] = ["action", "parser", "init", "scan"];
const BEFORE_JAVA_NAME: [&str; 3] = ["package", "import", "class"];
const BEFORE_SYMBOLS: [&str; 3] = ["terminal", "non", "nonterminal"];

/// A CUP file opens with a declaration. Bare `::=` rules are CUP's only if the extension says so.
pub fn recognises(extension: &str, text: &str) -> bool {
    let mut lexer = Lexer::new(text, Dialect::Cup);
    let (first, second) = (lexer.next_token().text, lexer.next_token());
    let declares = second.sort == Sort::Name
        && (BEFORE_CODE.contains(&first)
            || BEFORE_JAVA_NAME.contains(&first)
            || BEFORE_SYMBOLS.contains(&first)
            || ["precedence", "start"].contains(&first));
    if extension == "cup" {
        return declares || (second.text == "::=" && text.contains("RESULT"));
    }
    let declares_symbols = |line: &str| {
        let word = line.split_whitespace().next().unwrap_or_default();
        BEFORE_SYMBOLS.contains(&word) && line.contains(';') && !line.contains("::=")
    };
    let ends_a_rule =
        |line: &str| line.trim() == ";" || (line.contains(['=', '|', '}']) && line.contains(';'));
    declares
        && text.contains("::=")
        && text.lines().any(ends_a_rule)
        && text.lines().any(declares_symbols)
}

pub fn draft<'a>(file: &File<'a>) -> Result<Draft<'a>> {
    let mut cursor = Cursor::new(file, Dialect::Cup);
    let mut draft = Draft::default();
    draft.declarations.from_yacc = true;
    draft.token_names.insert("error".to_owned());
    while !cursor.at_end() {
        if !cursor.take(";") {
            statement(&mut cursor, &mut draft)?;
        }
    }
    if draft.rules.is_empty() {
        return Err(cursor.expected("a rule"));
    }
    draft.mark_heads();
    // Whatever is neither a head nor a declared terminal lacks its rule, and is warned of as a `<name>` would be.
    for lexeme in draft.rules.iter_mut().flat_map(|rule| &mut rule.body) {
        if lexeme.kind == Kind::Word && !draft.token_names.contains(&*lexeme.text) {
            lexeme.kind = Kind::Angle;
        }
    }
    Ok(draft)
}

fn statement<'a>(cursor: &mut Cursor<'_, 'a>, draft: &mut Draft<'a>) -> Result<()> {
    let first = cursor.name()?;
    if cursor.take("::=") {
        return rule(cursor, draft, first);
    }
    match &*first.text {
        "terminal" => draft.token_names.extend(symbols(cursor)?),
        "non" | "nonterminal" => _ = symbols(cursor)?,
        "precedence" => {
            let fixity = match cursor.next.text {
                "left" => Fixity::Left,
                "right" => Fixity::Right,
                "nonassoc" => Fixity::Nonassoc,
                _ => return Err(cursor.expected("`left`, `right` or `nonassoc`")),
            };
            cursor.advance();
            draft.declarations.levels.push((fixity, symbols(cursor)?));
        }
        "start" => {
            cursor.expect("with")?;
            draft.start = Some(cursor.name()?);
        }
        word if BEFORE_JAVA_NAME.contains(&word) => cursor.skip_past(";")?,
        word if BEFORE_CODE.contains(&word) => {
            cursor.name()?;
            cursor.expect_sort(Sort::Code, "`{:`")?;
        }
        _ => return Err(cursor.expected("`::=`")),
    }
    Ok(())
}

/// The names in `Map<K, V> a, b;`: each is the last word before a comma, or the semicolon, outside the type's brackets.
fn symbols(cursor: &mut Cursor) -> Result<Vec<String>> {
    let mut names = Vec::new();
    let mut name = None;
    let mut depth = 0usize;
    loop {
        match cursor.next.text {
            "<" => depth += 1,
            ">" if depth > 0 => depth -= 1,
            "," if depth > 0 => {}
            "," => names.extend(name.take()),
            ";" => break,
            "." | "?" | "[" | "]" => {}
            word if cursor.next.sort == Sort::Name => name = Some(word.to_owned()),
            _ => return Err(cursor.expected("a name or `;`")),
        }
        cursor.advance();
    }
    names.extend(name);
    Ok(names)
}

fn rule<'a>(cursor: &mut Cursor<'_, 'a>, draft: &mut Draft<'a>, head: Lexeme<'a>) -> Result<()> {
    if draft.token_names.contains(&*head.text) {
        let name = code(&head.text);
        let message = format!("{name} is declared as a terminal, but it also has a rule");
        let error = cursor.file.error(Code::TokenWithRule, head.span, message);
        return Err(error.help("declare it with `non terminal`"));
    }
    let arrow = cursor.last;
    let mut body = Vec::new();
    let mut action = None;
    let mut helpers = Vec::new();
    while !cursor.take(";") {
        if cursor.take("|") {
            action = None;
            body.push(Lexeme::bar(cursor.last));
        } else if cursor.take("%") {
            cursor.expect("prec")?;
            let level = cursor.name()?;
            body.push(Lexeme::new(Kind::Prec, level.text, level.span));
        } else if cursor.next.sort == Sort::Name {
            // An action with a symbol after it is an empty nonterminal to CUP.
            if let Some(span) = action.take()
                && cursor.file.options.mid_rule_actions
            {
                let name = format!("NT${}", draft.heads.len() + helpers.len());
                let helper = Lexeme::new(Kind::Word, name, span);
                body.push(helper.clone());
                helpers.push(helper);
            }
            body.push(cursor.name()?);
            if cursor.take(":") {
                cursor.name()?;
            }
        } else {
            cursor.expect_sort(Sort::Code, "a symbol, `|` or `;`")?;
            action = Some(cursor.last);
        }
    }
    draft.add_rule(head, arrow, body);
    for helper in helpers {
        let span = helper.span;
        draft.add_rule(helper, span, Vec::new());
    }
    Ok(())
}
