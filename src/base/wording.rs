//! Small pieces of English that every message uses.

use std::fmt::Display;

/// A symbol inside a sentence is cut short after this many characters.
const LONGEST_QUOTE: usize = 60;

/// A misspelling has about one wrong character in this many, at most.
const CHARACTERS_PER_SLIP: usize = 3;

/// Nobody types a word of more characters than this, so a longer one may differ only in letter case.
const LONGEST_TYPED_WORD: usize = 64;

/// The most bytes that one character takes.
const CHARACTER_BYTES: usize = 4;

/// `1234567` as `1,234,567`.
pub fn grouped(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// `1 conflict`, `2 conflicts`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), agree(number, "", "s"))
}

pub fn agree<'a>(number: usize, one: &'a str, many: &'a str) -> &'a str {
    if number == 1 { one } else { many }
}

/// A symbol inside a sentence, cut short if it is very long.
pub fn code(text: impl AsRef<str>) -> String {
    format!("`{}`", clipped(text.as_ref(), LONGEST_QUOTE))
}

pub fn clipped(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// `a, b and c`. A long list ends with a count.
pub fn listed(items: impl IntoIterator<Item = impl Display>, conjunction: &str) -> String {
    const SHOWN: usize = 16;
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items
        .by_ref()
        .take(SHOWN)
        .map(|item| item.to_string())
        .collect();
    match items.count() {
        0 => {}
        more => shown.push(format!("{} more", grouped(more))),
    }
    match shown.split_last() {
        None => String::new(),
        Some((only, [])) => only.clone(),
        Some((last, others)) => format!("{} {conjunction} {last}", others.join(", ")),
    }
}

/// The candidate that `word` is most plausibly a misspelling of.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let lowered = word.to_lowercase();
    let length = lowered.chars().count();
    let allowed = if length > LONGEST_TYPED_WORD {
        0
    } else {
        (length + 1) / CHARACTERS_PER_SLIP
    };
    let mut close = Vec::new();
    for candidate in candidates {
        // Measuring a distance is quadratic, so lengths rule out what they can.
        if candidate.len() > CHARACTER_BYTES * LONGEST_TYPED_WORD
            || candidate.len().abs_diff(word.len()) > CHARACTER_BYTES * allowed
        {
            continue;
        }
        let distance = strsim::osa_distance(&lowered, &candidate.to_lowercase());
        if distance <= allowed {
            close.push((distance, candidate));
        }
    }
    // Letter case only breaks a tie.
    let (_, best) = close
        .into_iter()
        .min_by_key(|&(distance, candidate)| (distance, strsim::osa_distance(word, candidate)))?;
    Some(best)
}

/// As [`nearest`], for text in an input. There only a word can be misspelt: `3a` is no slip for `3`, nor `ax` for `a`.
/// Any symbol can be in the wrong case.
pub fn nearest_symbol<'a>(
    text: &str,
    symbols: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let lowered = text.to_lowercase();
    let could_be_meant = |symbol: &&str| {
        let is_word = symbol.matches(char::is_alphabetic).count() > 1;
        is_word || symbol.to_lowercase() == lowered
    };
    nearest(text, symbols.into_iter().filter(could_be_meant))
}

/// PowerShell takes curly quotes for straight ones.
const SINGLE_QUOTES: [char; 5] = ['\'', '‘', '’', '‚', '‛'];

/// What some shell acts on between double quotes.
const SPECIAL_IN_DOUBLE_QUOTES: [char; 8] = ['"', '“', '”', '„', '$', '`', '!', '\n'];

/// One argument, quoted so that it can be pasted into bash, zsh, fish and PowerShell. Where no spelling suits them
/// all, it is PowerShell's on Windows, and the others' elsewhere.
pub fn shell(argument: &str) -> String {
    quoted(argument, cfg!(windows))
}

fn quoted(argument: &str, on_windows: bool) -> String {
    let is_plain =
        |c: char| c.is_alphanumeric() || "_-./:+".contains(c) || (on_windows && c == '\\');
    // PowerShell cuts a bare `-a.b` in two.
    let is_like_a_flag = argument.starts_with('-') && argument.contains(['.', ':']);
    if !argument.is_empty() && argument.chars().all(is_plain) && !is_like_a_flag {
        return argument.to_owned();
    }
    // Even between single quotes, fish takes such a backslash for an escape.
    let has_escape = !on_windows && (argument.ends_with('\\') || argument.contains(r"\\"));
    if !has_escape && !argument.contains(SPECIAL_IN_DOUBLE_QUOTES) {
        // These come first because `cmd.exe` has no others.
        format!("\"{argument}\"")
    } else if !has_escape && !argument.contains(SINGLE_QUOTES) {
        format!("'{argument}'")
    } else if argument.starts_with(char::is_alphabetic) && !argument.contains('\\') {
        in_both_quotes(argument)
    } else if on_windows {
        in_single_quotes(argument, &SINGLE_QUOTES, |c| format!("{c}{c}"))
    } else {
        in_single_quotes(argument, &['\'', '\\'], |c| format!("'\\{c}'"))
    }
}

/// `E' $` as `E"'"' $'`. PowerShell joins such pieces only if the first is bare.
fn in_both_quotes(argument: &str) -> String {
    let mut rest = argument.trim_start_matches(char::is_alphabetic);
    let mut quoted = argument[..argument.len() - rest.len()].to_owned();
    while !rest.is_empty() {
        let (quote, after) = if rest.starts_with(SINGLE_QUOTES) {
            ('"', rest.trim_start_matches(SINGLE_QUOTES))
        } else {
            (
                '\'',
                rest.trim_start_matches(|c| !SINGLE_QUOTES.contains(&c)),
            )
        };
        let piece = &rest[..rest.len() - after.len()];
        quoted += &format!("{quote}{piece}{quote}");
        rest = after;
    }
    quoted
}

fn in_single_quotes(argument: &str, special: &[char], escape: fn(char) -> String) -> String {
    let mut inside = String::new();
    for c in argument.chars() {
        if special.contains(&c) {
            inside += &escape(c);
        } else {
            inside.push(c);
        }
    }
    format!("'{inside}'")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_spelling_suits_every_shell_where_there_is_one() {
        for (argument, spelling) in [
            ("hw/g.bnf", "hw/g.bnf"),
            ("E'", r#""E'""#),
            ("@a,b", r#""@a,b""#),
            ("-1.5", r#""-1.5""#),
            (r"a \ b", r#""a \ b""#),
            ("$", "'$'"),
            ("“a”", "'“a”'"),
            ("E' $", r#"E"'"' $'"#),
            ("E’’!", r#"E"’’"'!'"#),
        ] {
            assert_eq!(quoted(argument, false), spelling);
            assert_eq!(quoted(argument, true), spelling);
        }
    }

    #[test]
    fn otherwise_the_platform_decides() {
        for (argument, on_unix, on_windows) in [
            ("( E' ) $", r"'( E'\'' ) $'", "'( E'' ) $'"),
            (
                r"\\pc\my work",
                r"''\\''\\'pc'\\'my work'",
                r#""\\pc\my work""#,
            ),
            (r"hw\g.bnf", r#""hw\g.bnf""#, r"hw\g.bnf"),
        ] {
            assert_eq!(quoted(argument, false), on_unix);
            assert_eq!(quoted(argument, true), on_windows);
        }
    }

    #[test]
    #[cfg(unix)]
    fn a_real_shell_reads_back_every_short_argument() {
        let alphabet = ["", "a", " ", "'", "’", "\"", "$", "`", "\\", "*", "\n"];
        let mut script = String::from("printf '<%s>'");
        let mut wanted = String::new();
        for first in alphabet {
            for second in alphabet {
                for third in alphabet {
                    let argument = [first, second, third].concat();
                    script += &format!(" {}", shell(&argument));
                    wanted += &format!("<{argument}>");
                }
            }
        }
        let output = std::process::Command::new("sh")
            .args(["-c", &script])
            .output();
        assert_eq!(String::from_utf8(output.unwrap().stdout).unwrap(), wanted);
    }

    #[test]
    fn only_a_close_name_is_offered() {
        assert_eq!(
            nearest("else_part", ["stat", "else-part"]),
            Some("else-part")
        );
        assert_eq!(nearest("zebra", ["stat", "else-part"]), None);
    }
}
