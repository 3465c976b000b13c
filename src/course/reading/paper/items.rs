//! The lines of an LR automaton's states.
//!
//! ```text
//! I1 = goto(I0, E) = { E' -> E ., E -> E . + T }
//! State 2:
//!   E -> T .
//!   on * go to I7
//! ```

use super::prose::{after, has_arrow, is_one_word};
use crate::course::sheet::WrittenItem;

const DOTS: [char; 5] = ['.', '•', '·', '∙', '⋅'];

/// A line that names a state.
pub struct StateLine<'a> {
    pub state: String,
    /// The states that lead to it, each with its symbol.
    pub sources: Vec<(String, String)>,
    /// Any items.
    pub rest: &'a str,
}

/// The number in `I3`, `I₃` or `State 3`, and what follows. `is_expected` allows a bare `3` and `S3` too.
fn state(text: &str, is_expected: bool) -> Option<(String, &str)> {
    let named = after(text, "state").map(str::trim_start);
    let rest = named.unwrap_or(text);
    let digits = match rest.strip_prefix('I') {
        Some(digits) => digits.trim_start_matches(['_', ' ']),
        None if named.is_some() || is_expected => rest.trim_start_matches(['S', 's', 'q', 'i']),
        None => return None,
    };
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit() || ('₀'..='₉').contains(&c));
    let mut name = String::new();
    for digit in digits[..digits.len() - rest.len()].chars() {
        let subscript = ('₀'..='₉').position(|each| each == digit);
        name.push_str(&subscript.map_or(digit.to_string(), |value| value.to_string()));
    }
    let is_whole = !name.is_empty() && !rest.starts_with(char::is_alphanumeric);
    is_whole.then_some((name, rest.trim_start()))
}

/// The state and the symbol in `goto(I0, E)`, and what follows. Elsewhere than among items, `goto(0, E)` is a cell.
fn goto(text: &str, is_expected: bool) -> Option<((String, String), &str)> {
    let inside = after(text, "goto")
        .or(after(text, "δ"))?
        .trim_start()
        .strip_prefix('(')?;
    let (source, rest) = state(inside.trim_start(), is_expected)?;
    let rest = rest.strip_prefix(',')?.trim_start();
    // The symbol may itself be `)`.
    let (end, _) = rest.char_indices().skip(1).find(|&(_, sign)| sign == ')')?;
    Some((
        (source, rest[..end].trim().to_owned()),
        rest[end + 1..].trim_start(),
    ))
}

/// `is_expected` says that the line stands among item sets.
pub fn state_line(line: &str, is_expected: bool) -> Option<StateLine<'_>> {
    let mut name = None;
    let mut sources = Vec::new();
    let mut rest = line;
    loop {
        if let Some((source, later)) = goto(rest.trim_start_matches('('), is_expected) {
            sources.push(source);
            rest = later.trim_start_matches([')', ' ']);
        } else if name.is_none()
            && let Some((found, later)) = state(rest, is_expected)
        {
            // `I1 -> a` is a rule, and `2. A -> a .` an item in a list.
            let is_named = later.is_empty()
                || later.starts_with([':', '=', '{', '(', ','])
                || (!sources.is_empty() && later.starts_with(['.', ';']))
                || (rest.starts_with('I') && (has_item(later) || later.starts_with("kernel")));
            if !is_named || later.starts_with("::=") || later.starts_with("=>") {
                return None;
            }
            (name, rest) = (Some(found), later);
        } else {
            break;
        }
        rest = rest.trim_start_matches([':', '=', ',', ' ', '\t']);
    }
    // `goto(I0, a) = { … } = I2`
    if name.is_none() && !sources.is_empty() {
        let (items, last) = rest.rsplit_once('=')?;
        let (found, _) = state(last.trim(), true).filter(|(_, later)| later.is_empty())?;
        (name, rest) = (Some(found), items.trim());
    }
    // `closure({ … }) = { … }`
    if let Some(kernel) = after(rest, "closure").filter(|kernel| kernel.starts_with('(')) {
        rest = match kernel.split_once(") =") {
            Some((_, items)) => items.trim(),
            None => kernel[1..].trim_end_matches([')', ':']),
        };
    }
    Some(StateLine {
        state: name?,
        sources,
        rest,
    })
}

/// `I0 --E--> I1`, as its source, symbol and target.
pub fn edge(line: &str) -> Option<(String, String, String)> {
    let (source, rest) = state(line, true)?;
    let (symbol, target) = match rest.strip_prefix("on ") {
        Some(rest) => return transition(rest).map(|(symbol, target)| (source, symbol, target)),
        None => rest.strip_prefix("--")?.rsplit_once("-->")?,
    };
    let (target, _) = state(target.trim(), true)?;
    Some((source, symbol.trim().to_owned(), target))
}

/// `on E go to I1`, `E -> I1` or `goto(E) = I1`, as its symbol and target.
pub fn transition(text: &str) -> Option<(String, String)> {
    let text = text.trim_end_matches("(!)").trim();
    let (text, has_on) = after(text, "on ").map_or((text, false), |rest| (rest, true));
    for sign in [
        " go to ", " goto ", " to ", "->", "→", "=>", "⇒", ") = ", ": ",
    ] {
        let Some((symbol, target)) = text.rsplit_once(sign) else {
            continue;
        };
        let symbol = after(symbol, "goto(").unwrap_or(symbol).trim();
        let is_plain = has_on || sign.contains("to") || sign == ") = ";
        if let Some((target, "")) = state(target.trim(), is_plain)
            && (is_one_word(symbol) || (symbol.starts_with('<') && symbol.ends_with('>')))
        {
            return Some((symbol.to_owned(), target));
        }
    }
    None
}

pub fn has_item(line: &str) -> bool {
    has_arrow(line) && line.contains(DOTS)
}

/// A line of items, and the transition that stands beside them.
pub fn items_and_transition(line: &str) -> (Vec<WrittenItem>, Option<(String, String)>) {
    let mut line = line.trim_end_matches("(!)").trim_end();
    for label in ["kernel", "closure"] {
        if let Some(rest) = after(line, label).filter(|rest| rest.starts_with([' ', '\t', ':'])) {
            line = rest.trim_start_matches([' ', '\t', ':']);
        }
    }
    let mut beside = None;
    let mut lookaheads = None;
    // The columns after the item's own.
    while let Some((before, last)) = line.rsplit_once('\t').or(line.rsplit_once("  ")) {
        let last = last.trim();
        let is_action = last.starts_with("reduce") || last.starts_with("acc");
        if let Some(found) = transition(last) {
            beside = Some(found);
        } else if has_arrow(last) || last.contains(DOTS) || !has_item(before) {
            break;
        } else if !is_action {
            if lookaheads.is_some() || before.trim_end().ends_with(',') {
                break;
            }
            lookaheads = Some(last.to_owned());
        }
        line = before.trim_end();
    }
    let mut items = Vec::new();
    for text in parted(line) {
        items.push(WrittenItem {
            text,
            lookaheads: lookaheads.clone(),
        });
    }
    (items, beside)
}

/// Cuts before the head of each arrow but the first, and at each bar between dotted bodies.
fn parted(line: &str) -> Vec<String> {
    let line = line.replace('→', "->");
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut last_arrow = None;
    for (at, _) in line.match_indices("->") {
        if let Some(last) = last_arrow.replace(at + 2) {
            let head_end = line[last..at].trim_end();
            let body = head_end.trim_end_matches(|c: char| !" \t,;".contains(c));
            let item = line[start..last + body.len()].trim();
            pieces.push(item.strip_suffix([',', ';']).unwrap_or(item).trim());
            start = last + body.len();
        }
    }
    pieces.push(line[start..].trim());

    let mut items = Vec::new();
    for piece in pieces.into_iter().filter(|piece| !piece.is_empty()) {
        let inside = piece
            .strip_prefix('[')
            .and_then(|rest| rest.strip_suffix(']'));
        let item = inside.unwrap_or(piece).trim();
        match item.split_once("->") {
            Some((head, bodies)) if bodies.split('|').all(|body| body.contains(DOTS)) => {
                items.extend(
                    bodies
                        .split('|')
                        .map(|body| format!("{} -> {}", head.trim(), body.trim())),
                );
            }
            _ => items.push(item.to_owned()),
        }
    }
    items
}
