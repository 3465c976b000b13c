//! Quotes the arguments of the commands that messages suggest.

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
}
