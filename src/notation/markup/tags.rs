//! HTML's tags and entities, one at a time.
//!
//! An HTML parser would not do: it takes the `<expr>` of a grammar for a tag, and `a <b` for the start of one.

use rustc_hash::FxHashSet;

use crate::notation::spelling::leading;

/// A tag with more bytes than this, or an entity with more than that, is taken for text.
const LONGEST_TAG: usize = 2000;
const LONGEST_ENTITY: usize = 32;

const NAMES: &str = "a article b big blockquote body button caption center cite code colgroup dd details dfn div dl dt em \
    figcaption figure font footer h1 h2 h3 h4 h5 h6 head header html i ins kbd label li main mark math mi mn mo mrow \
    mspace mstyle msub msup mtable mtd mtext mtr nav nobr ol p pre samp script section semantics annotation small span \
    strong style sub summary sup svg table tbody td template tfoot th thead title tr tt u ul var";

/// These need no closing tag.
const UNCLOSED: [&str; 8] = ["br", "hr", "img", "meta", "link", "col", "input", "wbr"];

pub struct Tag<'a> {
    /// In lower case.
    pub name: String,
    pub attributes: &'a str,
    pub closes: bool,
    pub length: usize,
}

impl Tag<'_> {
    /// The number after `key`, as in `colspan="3"`, or else 1.
    pub fn count(&self, key: &str) -> usize {
        let Some((_, value)) = self.attributes.split_once(key) else {
            return 1;
        };
        let unquoted = value.trim_start_matches(['"', '\'']);
        leading(unquoted, |c| c.is_ascii_digit())
            .parse()
            .unwrap_or(1)
    }
}

/// What has the shape of one of HTML's tags at the start of `text`.
pub fn tag_at(text: &str) -> Option<Tag<'_>> {
    let rest = text.strip_prefix('<')?;
    let after_slash = rest.strip_prefix('/').unwrap_or(rest);
    let after_name = after_slash.trim_start_matches(|c: char| c.is_ascii_alphanumeric());
    let name = after_slash[..after_slash.len() - after_name.len()].to_ascii_lowercase();
    if !UNCLOSED.contains(&name.as_str()) && !NAMES.split(' ').any(|known| known == name) {
        return None;
    }
    let mut bytes = after_name.bytes().take(LONGEST_TAG);
    let end = bytes.position(|byte| byte == b'>' || byte == b'<')?;
    let attributes = &after_name[..end];
    // `<var decl>` and `<body-part>` are names.
    let is_bare = attributes.trim_matches([' ', '/', '\n']).is_empty();
    let has_attributes = attributes.starts_with(char::is_whitespace) && attributes.contains('=');
    if after_name.as_bytes()[end] != b'>' || !(is_bare || has_attributes) {
        return None;
    }
    Some(Tag {
        name,
        attributes: if has_attributes { attributes } else { "" },
        closes: after_slash.len() < rest.len(),
        length: text.len() - after_name.len() + end + 1,
    })
}

/// The names of the tags that a file closes. `<p>` and `<var>` could be nonterminals, but `</p>` could not.
pub struct ClosedTags(FxHashSet<String>);

impl ClosedTags {
    pub fn of(text: &str) -> ClosedTags {
        let mut names = FxHashSet::default();
        for (at, _) in text.match_indices("</") {
            if let Some(tag) = tag_at(&text[at..]) {
                names.insert(tag.name);
            }
        }
        if text.contains("<br") {
            names.insert("br".into());
        }
        ClosedTags(names)
    }

    pub fn is_markup(&self, tag: &Tag) -> bool {
        // These are often left open, but only in a file that has other tags.
        let may_stay_open = ["p", "li", "td", "th", "tr", "dd", "dt"].contains(&tag.name.as_str());
        self.0.contains(&tag.name)
            || UNCLOSED.contains(&tag.name.as_str())
            || !tag.attributes.is_empty()
            || (may_stay_open && !self.0.is_empty())
    }
}

/// What the entity at the start of `text` stands for, and its length.
pub fn entity_at(text: &str) -> Option<(String, usize)> {
    let name = text.strip_prefix('&')?.bytes().take(LONGEST_ENTITY);
    let length = 1 + name
        .take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'#')
        .count();
    if !text[length..].starts_with(';') {
        return None;
    }
    let written = &text[..=length];
    let meant = html_escape::decode_html_entities(written);
    if meant == written || meant.contains(['\n', '\0']) {
        return None;
    }
    Some((meant.into_owned(), written.len()))
}
