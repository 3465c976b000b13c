//! Writes a plan as C99.

use super::plan::Plan;
use super::statements::{Branch, Statement};
use super::text::{INDENT, fill, list, printable, wrapped};

pub fn write(plan: &Plan) -> String {
    let parts = [
        comment(plan.title()),
        list(plan.constants.values()),
        list(plan.token_names().iter().map(|name| literal(name))),
        plan.scanner.dfa.classes.len().to_string(),
        code_points(plan.spaces()),
        code_points(plan.token_spaces()),
        states(plan),
        functions(plan),
        end_markers(plan),
        empty_words(plan),
        plan.names[plan.grammar.start].clone(),
        // Last, because all of Unicode's letters would bury the parser.
        ranges(plan),
    ];
    fill(include_str!("c.template"), &parts)
}

fn code_points(characters: impl Iterator<Item = char>) -> String {
    list(characters.map(|c| c as i32).chain([-1]))
}

fn end_markers(plan: &Plan) -> String {
    let mut rows = Vec::new();
    for marker in plan.end_markers() {
        let stands_apart = u8::from(marker.stands_apart);
        rows.push(format!("{{{}, {stands_apart}}}", literal(marker.word)));
    }
    rows.push("{NULL, 0}".into());
    list(rows)
}

fn empty_words(plan: &Plan) -> String {
    let words = plan.empty_words().into_iter().map(|word| literal(word));
    list(words.chain(["NULL".into()]))
}

fn states(plan: &Plan) -> String {
    let mut rows = Vec::new();
    for state in plan.states() {
        let moves = wrapped(&state.moves, ", ", &INDENT.repeat(2));
        rows.push(format!("{{{}, {}, {{{moves}}}}}", state.token, state.max));
    }
    rows.join(&format!(",\n{INDENT}"))
}

/// The last range lies past Unicode, so that a search always ends.
fn ranges(plan: &Plan) -> String {
    let mut ranges = Vec::new();
    for (low, high, class) in &plan.scanner.dfa.ranges {
        ranges.push(format!("{{{low}, {high}, {class}}}"));
    }
    ranges.push("{0x110000, LONG_MAX, CLASSES}".into());
    list(ranges)
}

/// The prototypes, and then the definitions.
fn functions(plan: &Plan) -> String {
    let mut out = String::new();
    for function in &plan.functions {
        out += &format!("void {}(void);\n", plan.names[function.nonterminal]);
    }
    for function in &plan.functions {
        let rule = plan.rule(function.nonterminal);
        let rule: Vec<String> = rule.iter().map(|line| comment(line)).collect();
        out += &format!("\n/* {} */\n", rule.join("\n   "));
        out += &format!("void {}(void)\n{{\n", plan.names[function.nonterminal]);
        out += "    ENTER();\n";
        write_statements(plan, &function.body, INDENT, &mut out);
        out += "    LEAVE();\n}\n";
    }
    out
}

fn write_statements(plan: &Plan, statements: &[Statement], indent: &str, out: &mut String) {
    for statement in statements {
        *out += indent;
        match statement {
            Statement::Expect(terminal) => {
                *out += &format!("expect({});", plan.constants[*terminal])
            }
            Statement::Call(callee) => *out += &format!("{}();", plan.names[*callee]),
            Statement::While(branch) => write_branch(plan, "while", branch, indent, out),
            Statement::If { branches, .. } if branches.is_empty() => *out += "syntax_error();",
            Statement::If {
                branches,
                otherwise,
            } => {
                for (index, branch) in branches.iter().enumerate() {
                    let keyword = if index == 0 { "if" } else { " else if" };
                    write_branch(plan, keyword, branch, indent, out);
                }
                match otherwise.as_deref() {
                    Some([]) => {}
                    Some(body) => {
                        *out += " else ";
                        write_block(plan, body, indent, out);
                    }
                    None => {
                        *out += &format!(" else {{\n{indent}{INDENT}syntax_error();\n{indent}}}")
                    }
                }
            }
        }
        *out += "\n";
    }
}

fn write_branch(plan: &Plan, keyword: &str, branch: &Branch, indent: &str, out: &mut String) {
    let mut tests = Vec::new();
    for &terminal in &branch.lookaheads {
        tests.push(format!("at({})", plan.constants[terminal]));
    }
    let condition = wrapped(&tests, " || ", &format!("{indent}{INDENT}{INDENT}"));
    *out += &format!("{keyword} ({condition}) ");
    write_block(plan, &branch.body, indent, out);
}

/// Statements in braces.
fn write_block(plan: &Plan, statements: &[Statement], indent: &str, out: &mut String) {
    *out += "{\n";
    write_statements(plan, statements, &format!("{indent}{INDENT}"), out);
    *out += &format!("{indent}}}");
}

/// Breaks up whatever would close the comment, open another, splice a line or form a trigraph.
fn comment(text: &str) -> String {
    let mut text = printable(text)
        .replace("*/", "* /")
        .replace("/*", "/ *")
        .replace("??", "? ? ");
    if text.ends_with('\\') {
        text.push('.');
    }
    text
}

fn literal(text: &str) -> String {
    let mut inside = String::new();
    for byte in text.bytes() {
        match byte {
            b'"' | b'\\' | b'?' => inside.extend(['\\', char::from(byte)]),
            b' '..=b'~' => inside.push(char::from(byte)),
            _ => inside += &format!("\\{byte:03o}"),
        }
    }
    format!("\"{inside}\"")
}
