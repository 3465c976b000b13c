//! How names, quoted terminals and actions are spelt. Lengths are in bytes.

use std::borrow::Cow;

pub fn is_name_char(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphanumeric() || c == '_';
    }
    let is_accent = ('\u{300}'..='\u{36f}').contains(&c);
    // ε is common, and looking it up in Unicode's tables is slow.
    c == 'ε' || is_accent || c.is_alphanumeric()
}

/// The longest start of `text` whose characters all `belong`.
pub fn leading(text: &str, belongs: impl Fn(char) -> bool) -> &str {
    let rest = text.trim_start_matches(belongs);
    &text[..text.len() - rest.len()]
}

/// Each character of `text`, as a string of its own.
pub fn characters(text: &str) -> impl Iterator<Item = &str> {
    text.char_indices()
        .map(|(at, c)| &text[at..at + c.len_utf8()])
}

/// The length of the name at the start of `text`: letters, digits and `_`, with `-` between them, then primes.
pub fn name_length(text: &str) -> usize {
    // Most names are ASCII, which needs no decoding.
    let is_in_name = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let ascii = text.bytes().take_while(is_in_name).count();
    if matches!(text.as_bytes().get(ascii), None | Some(b' ')) {
        return ascii;
    }
    let mut rest = text[ascii..].trim_start_matches(is_name_char);
    if rest.len() == text.len() {
        return 0;
    }
    while let Some(more) = rest.strip_prefix('-')
        && more.starts_with(is_name_char)
    {
        rest = more.trim_start_matches(is_name_char);
    }
    text.len() - rest.trim_start_matches(['\'', '`']).len()
}

/// The length of the quoted terminal at the start of `text`, if its quote is closed on the line.
pub fn quoted_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let quote = *bytes.first()?;
    if !b"\"'`".contains(&quote) {
        return None;
    }
    // `'''` is a quote, and `"\"` a backslash.
    if let [_, only, close, after @ ..] = bytes
        && (*only == quote || *only == b'\\')
        && *close == quote
        && after
            .first()
            .is_none_or(|next| b" \t\n|,;.)]}*+?".contains(next))
    {
        return Some(3);
    }
    let close = closing_quote(bytes, quote)?;
    // In `Text -> " Chars "` the quotes are terminals themselves.
    let inside = &text[1..close];
    let is_spaced = inside.starts_with([' ', '\t']) && inside.ends_with([' ', '\t']);
    if is_spaced && inside.contains(|c: char| c.is_alphabetic() || c == '|') {
        return None;
    }
    Some(close + 1)
}

fn closing_quote(bytes: &[u8], quote: u8) -> Option<usize> {
    let mut at = 1;
    loop {
        match *bytes.get(at)? {
            b'\n' => return None,
            b'\\' if bytes.get(at + 1) != Some(&b'\n') => at += 2,
            byte if byte == quote => return Some(at),
            _ => at += 1,
        }
    }
}

/// What a quoted terminal stands for. `written` includes both quotes.
pub fn unquote(written: &str) -> Cow<'_, str> {
    unescape(&written[1..written.len() - 1])
}

/// The `<name>` at the start of `text`, with any primes after it, and its length.
pub fn angle_name(text: &str) -> Option<(Cow<'_, str>, usize)> {
    let rest = text.strip_prefix('<')?;
    let close = rest.find(['<', '>', '|', '\n'])?;
    let inside = &rest[..close];
    let after = rest[close..].strip_prefix('>')?;
    if !inside.starts_with(|c| is_name_char(c) || c == '\\')
        || inside.ends_with(char::is_whitespace)
    {
        return None;
    }
    let primes = primes_after_bracket(after);
    let mut name = unescape(inside);
    if !primes.is_empty() {
        name.to_mut().push_str(primes);
    }
    Some((name, "<>".len() + inside.len() + primes.len()))
}

/// A quote straight after `>` is a prime only if no terminal could start with it.
fn primes_after_bracket(after: &str) -> &str {
    let primes = leading(after, |c| c == '\'');
    let rest = &after[primes.len()..];
    if rest.is_empty() || rest.starts_with([' ', '\t', '\n', '|']) || quoted_length(after).is_none()
    {
        primes
    } else {
        ""
    }
}

/// `name` for `<name>`, and any other text as it is.
pub fn without_angles(text: &str) -> &str {
    let inside = text
        .strip_prefix('<')
        .and_then(|rest| rest.strip_suffix('>'));
    inside.unwrap_or(text)
}

/// The length of the `{: action :}` at the start of `text`.
pub fn action_length(text: &str) -> Option<usize> {
    let rest = text.strip_prefix("{:")?;
    let mut open_quote = None;
    for (at, c) in rest.char_indices() {
        match (c, open_quote) {
            ('\n', _) | ('{', None) => break,
            ('"' | '\'', None) => open_quote = Some(c),
            (_, Some(quote)) if c == quote && !rest[..at].ends_with('\\') => open_quote = None,
            (':', None) if rest[at..].starts_with(":}") => return Some(at + "{::}".len()),
            _ => {}
        }
    }
    None
}

/// Resolves `\\`, an escaped quote and `\u{…}`. Any other backslash stands for itself.
fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return Cow::Borrowed(text);
    }
    let mut plain = String::new();
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('\\') {
        let (meant, after) = escape(after).unwrap_or(('\\', after));
        plain.push_str(before);
        plain.push(meant);
        rest = after;
    }
    plain.push_str(rest);
    Cow::Owned(plain)
}

/// The character that a backslash before `text` stands for, and what follows the escape.
fn escape(text: &str) -> Option<(char, &str)> {
    if let Some(rest) = text.strip_prefix("u{") {
        let digits = leading(rest, |c| c.is_ascii_hexdigit());
        let point = u32::from_str_radix(digits, 16).ok()?;
        let after = rest[digits.len()..].strip_prefix('}')?;
        return Some((char::from_u32(point)?, after));
    }
    match text.chars().next()? {
        c @ ('\\' | '"' | '\'') => Some((c, &text[1..])),
        _ => None,
    }
}
