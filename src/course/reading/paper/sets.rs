//! Finds the set that an answer comes to, behind its working and before any remark.
//!
//! ```text
//! FIRST(B) ∪ {c} = {b} ∪ {c} as B is nullable        {b , c}
//! FIRST(B) ∪ {c}                                     as it is: marking looks FIRST(B) up
//! ```

use super::equation::{after_equals, equation, named_answer, starts_with_set};
use super::prose::{is_among, is_sentence, words};

/// What a reason starts with. Other words after a set may be meant to change it, as `or {b}` is.
const REASONS: &str = "because since as from by due via rule production using start";

pub struct FinalSet {
    pub set: String,
    /// Words follow it that are neither a comment nor a reason.
    pub is_in_doubt: bool,
}

pub fn final_set(answer: &str) -> FinalSet {
    let (answer, remark) = without_remark(answer);
    let is_reason = remark.starts_with(['#', '←'])
        || remark.starts_with("//")
        || words(remark)
            .next()
            .is_none_or(|word| is_among(word, REASONS));
    let mut set = last_step(answer).to_owned();
    // `{a} - {ε} ∪ {b}` must be worked from the left.
    if !set.contains(['−', '\\', '∖']) && !set.contains("- {") && !set.contains("-{") {
        for union in ["} ∪ {", "}∪{", "} U {"] {
            set = set.replace(union, " , ");
        }
    }
    FinalSet {
        set,
        is_in_doubt: !is_reason,
    }
}

fn without_remark(answer: &str) -> (&str, &str) {
    let last_close = answer.rfind('}');
    let last_open = answer.rfind('{');
    let is_in_braces = answer.starts_with('{') || names_a_set(answer);
    for (at, _) in answer.match_indices('}') {
        if !is_in_braces {
            break;
        }
        let after = answer[at + 1..].trim_start_matches([' ', '\t', ';', '.', ',']);
        // The terminal `}` has the set's own after it.
        let is_member = last_close > Some(at) && last_open < Some(at);
        let is_union = after
            .split([' ', '{'])
            .next()
            .is_some_and(|word| is_among(word, "u union"));
        let is_operator = after.starts_with(['=', '∪', '∖', '\\', '−', '+', '}'])
            || after.strip_prefix(['-', '–']).is_some_and(|rest| {
                rest.trim_start().starts_with(['{', 'ε', 'λ']) || rest.trim().starts_with("eps")
            });
        let closes_group = after.starts_with(')');
        if !is_member && !is_union && !is_operator && !closes_group {
            return (&answer[..=at], after);
        }
    }
    for reason in [" because ", " since "] {
        if let Some(at) = answer.find(reason) {
            return (answer[..at].trim_end_matches(','), &answer[at..]);
        }
    }
    (answer, "")
}

/// What follows the last `=` of any working. Elsewhere `=` is a terminal.
fn last_step(answer: &str) -> &str {
    let has_working =
        names_a_set(answer) || ["∪", "} =", "}="].iter().any(|sign| answer.contains(sign));
    if !has_working {
        return answer.trim();
    }
    let mut step = answer;
    let mut is_inside = false;
    for (at, sign) in answer.char_indices() {
        match sign {
            '{' => is_inside = true,
            '}' => is_inside = false,
            '=' if !is_inside && !answer[at + 1..].trim().is_empty() => step = &answer[at + 1..],
            _ => {}
        }
    }
    // `{ }, =, a }` has no working after all.
    if step.contains('}') && !step.contains('{') {
        return answer;
    }
    step.trim()
}

fn names_a_set(text: &str) -> bool {
    let mut previous = ' ';
    for (at, sign) in text.char_indices() {
        if sign.is_alphabetic() && !previous.is_alphanumeric() && starts_with_set(&text[at..]) {
            return true;
        }
        previous = sign;
    }
    false
}

/// Whether the last brace in `text` is an opening one, if it has any.
pub fn leaves_open(text: &str) -> Option<bool> {
    let at = text.rfind(['{', '}'])?;
    Some(text[at..].starts_with('{'))
}

/// Whether `next` is more of the answer that `so_far` began.
pub fn goes_on(so_far: &str, is_open: bool, next: &str) -> bool {
    if next.starts_with(['=', '∪']) || next.starts_with("U ") {
        return !next.starts_with("=>") && !next.starts_with("==");
    }
    if so_far.ends_with('∪') || so_far.ends_with(" U") {
        return true;
    }
    let has_name = |(name, _): (&str, &str)| name.ends_with(|c: char| !",{".contains(c));
    let is_answer = equation(next).is_some_and(|found| found.rest.is_some())
        || (named_answer(next).is_some_and(has_name) && (!is_open || next.contains('{')));
    if is_answer || is_sentence(next) {
        return false;
    }
    let awaits_set = so_far.ends_with(['=', ':']) && (next.starts_with('{') || names_a_set(next));
    is_open || awaits_set || (so_far.ends_with(',') && after_equals(next).is_none())
}
