//! The signs of parser and scanner generators whose files are not read.

use super::sample::{Sample, after_name, starts_with_any};
use crate::notation::spelling::name_length;

const NEARLEY_DIRECTIVES: [&str; 3] = ["@builtin \"", "@{%", "@lexer "];
const LEMON_DIRECTIVES: [&str; 4] = [
    "%token_type",
    "%syntax_error",
    "%token_prefix",
    "%extra_argument",
];

/// The formats whose rules have a textbook's arrow.
pub fn with_arrows(sample: &Sample, line: &str) -> Option<&'static str> {
    let head = line
        .split_once("::=")
        .map_or("", |(head, _)| head.trim_end());
    if has_postprocessor(line) || starts_with_any(line, &NEARLEY_DIRECTIVES) {
        Some("a nearley grammar")
    } else if starts_with_any(line, &LEMON_DIRECTIVES) || (has_value(head) && line.contains('.')) {
        Some("a Lemon grammar")
    } else if line.starts_with("\"Start Symbol\"") {
        Some("a GOLD Parser grammar")
    } else if has_label(head)
        && line.ends_with(';')
        && (sample.has_quotes || sample.extension == "cf")
    {
        Some("a BNFC grammar")
    } else if line.starts_with("@_(") {
        Some("a SLY parser in Python")
    } else {
        None
    }
}

/// In a grammar for templates, `{%` is a terminal with no JavaScript after it.
fn has_postprocessor(line: &str) -> bool {
    let Some((_, rest)) = line.split_once("{%") else {
        return false;
    };
    rest.contains("=>") || starts_with_any(rest.trim_start(), &["function", "id %}", "id%}"])
}

/// Lemon's `expr(A)`.
fn has_value(head: &str) -> bool {
    let rest = after_name(head).unwrap_or_default();
    rest.len() == "(A)".len() && rest.starts_with('(') && rest.ends_with(')')
}

/// BNFC's `Add. Exp`, where `1. Exp` and `a. Exp` are numbered rules.
fn has_label(head: &str) -> bool {
    let Some((label, _)) = head.split_once('.') else {
        return false;
    };
    let label = label.trim_end();
    name_length(label) == label.len()
        && label.starts_with(char::is_uppercase)
        && label.contains(char::is_lowercase)
        && !label.ends_with(|c: char| c.is_ascii_digit())
}

pub fn is_scanner(sample: &Sample, line: &str) -> bool {
    if !sample.has_sections || sample.has_tokens {
        return false;
    }
    let has_extension = ["l", "ll", "lex", "flex", "jflex"].contains(&sample.extension);
    (has_extension && line.starts_with("%%"))
        || starts_with_any(line, &["%option ", "%class ", "%cup", "%unicode"])
        || ["yytext", "yywrap", "yylval"]
            .iter()
            .any(|name| line.contains(name))
}

pub fn generator(sample: &Sample, line: &str) -> Option<&'static str> {
    let after_word_and_name = |word: &str| line.strip_prefix(word).and_then(after_name);
    let is_javacc_rule = line.starts_with("void ") && line.replace(' ', "").contains("():");
    let is_exported = starts_with_any(line, &["module.exports", "export default"]);
    let has_parameters = starts_with_any(line, &["grammar<", "grammar("]) && line.ends_with(';');
    let is_coco = after_word_and_name("COMPILER ")
        .is_some_and(|rest| rest.is_empty() || rest.starts_with(['$', '/']));
    let is_named_sablecc = ["sablecc", "scc"].contains(&sample.extension);
    let after_class = after_word_and_name("class ").unwrap_or_default();

    if line.starts_with("PARSER_BEGIN") || is_javacc_rule {
        Some("a JavaCC grammar")
    } else if is_exported && line.contains("grammar({") {
        Some("a tree-sitter grammar")
    } else if line == "grammar;" || has_parameters {
        Some("a LALRPOP grammar")
    } else if line.starts_with("def p_") {
        Some("a PLY parser in Python")
    } else if is_coco {
        Some("a Coco/R grammar")
    } else if ["Helpers", "Ignored Tokens"].contains(&line)
        || (line == "Tokens" && is_named_sablecc)
    {
        Some("a SableCC grammar")
    } else if starts_with_any(after_class, &["extends Parser;", "extends Lexer;"]) {
        Some("an ANTLR 2 grammar")
    } else if line.starts_with("grammar ") && line.contains(" with org.") {
        Some("an Xtext grammar")
    } else if after_word_and_name("@top ").is_some() {
        Some("a Lezer grammar")
    } else {
        None
    }
}
