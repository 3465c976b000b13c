//! Writes a plan as Python.

use super::plan::Plan;
use super::statements::{Branch, Statement};
use super::text::{INDENT, fill, is_printable, list, printable, wrapped};

pub fn write(plan: &Plan) -> String {
    let parts = [
        // A comment on the first two lines could declare an encoding, so the name goes in the docstring.
        escaped(&printable(plan.title())),
        constants(plan),
        list(plan.token_names().iter().map(|name| literal(name))),
        list(plan.spaces().map(u32::from)),
        literal(&String::from_iter(plan.token_spaces())),
        states(plan),
        methods(plan),
        plan.names[plan.grammar.start].clone(),
        end_markers(plan),
        list(plan.empty_words().into_iter().map(|word| literal(word))),
        // Last, because all of Unicode's letters would bury the parser.
        ranges(plan),
    ];
    fill(include_str!("python.template"), &parts)
}

fn constants(plan: &Plan) -> String {
    let mut out = String::new();
    for (number, name) in plan.constants.values().enumerate() {
        out += &format!("{name} = {number}\n");
    }
    out
}

fn states(plan: &Plan) -> String {
    let mut rows = Vec::new();
    for state in plan.states() {
        let moves = wrapped(&state.moves, ", ", &INDENT.repeat(2));
        rows.push(format!("({}, {}, [{moves}])", state.token, state.max));
    }
    rows.join(&format!(",\n{INDENT}"))
}

fn end_markers(plan: &Plan) -> String {
    let mut rows = Vec::new();
    for marker in plan.end_markers() {
        let stands_apart = if marker.stands_apart { "True" } else { "False" };
        rows.push(format!("({}, {stands_apart})", literal(marker.word)));
    }
    list(rows)
}

fn ranges(plan: &Plan) -> String {
    let ranges = plan.scanner.dfa.ranges.iter();
    list(ranges.map(|(low, high, class)| format!("({low}, {high}, {class})")))
}

fn methods(plan: &Plan) -> String {
    let mut out = String::new();
    for function in &plan.functions {
        out += "\n";
        for line in plan.rule(function.nonterminal) {
            out += &format!("{INDENT}# {}\n", printable(&line));
        }
        let name = &plan.names[function.nonterminal];
        out += &format!("{INDENT}def {name}(self) -> None:\n");
        write_block(plan, &function.body, INDENT, &mut out);
    }
    out
}

/// The statements under a line that is indented by `outer`.
fn write_block(plan: &Plan, statements: &[Statement], outer: &str, out: &mut String) {
    let indent = format!("{outer}{INDENT}");
    if statements.is_empty() {
        *out += &format!("{indent}pass\n");
    }
    for statement in statements {
        write_statement(plan, statement, &indent, out);
    }
}

fn write_statement(plan: &Plan, statement: &Statement, indent: &str, out: &mut String) {
    const RAISE: &str = "raise self.syntax_error()";
    match statement {
        Statement::Expect(terminal) => {
            *out += &format!("{indent}self.expect({})\n", plan.constants[*terminal]);
        }
        Statement::Call(callee) => *out += &format!("{indent}self.{}()\n", plan.names[*callee]),
        Statement::While(branch) => write_branch(plan, "while", branch, indent, out),
        Statement::If { branches, .. } if branches.is_empty() => {
            *out += &format!("{indent}{RAISE}\n")
        }
        Statement::If {
            branches,
            otherwise,
        } => {
            for (index, branch) in branches.iter().enumerate() {
                let keyword = if index == 0 { "if" } else { "elif" };
                write_branch(plan, keyword, branch, indent, out);
            }
            match otherwise.as_deref() {
                Some([]) => {}
                Some(body) => {
                    *out += &format!("{indent}else:\n");
                    write_block(plan, body, indent, out);
                }
                None => *out += &format!("{indent}else:\n{indent}{INDENT}{RAISE}\n"),
            }
        }
    }
}

fn write_branch(plan: &Plan, keyword: &str, branch: &Branch, indent: &str, out: &mut String) {
    let mut names = Vec::new();
    for &terminal in &branch.lookaheads {
        names.push(plan.constants[terminal].clone());
    }
    let arguments = wrapped(&names, ", ", &format!("{indent}{}", INDENT.repeat(3)));
    *out += &format!("{indent}{keyword} self.at({arguments}):\n");
    write_block(plan, &branch.body, indent, out);
}

fn literal(text: &str) -> String {
    format!("\"{}\"", escaped(text))
}

fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '\\' | '"' => escaped.extend(['\\', c]),
            '\n' => escaped += "\\n",
            _ if is_printable(c) => escaped.push(c),
            _ => escaped += &format!("\\U{:08x}", u32::from(c)),
        }
    }
    escaped
}
