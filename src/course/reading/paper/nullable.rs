//! Nullable symbols in a sentence: `A and B are nullable`, `S is not nullable`, `The nullable ones are A and B`.

use super::prose::{after, is_among, is_sentence};

const FILLERS: &str =
    "and only both the nonterminal nonterminals non-terminal non-terminals symbols ones also";
const NOTHING: &str = "no none nothing";

/// Each name that the sentence speaks of, and whether it is said to be nullable. `None` if it says anything more.
pub fn sentence(line: &str) -> Option<Vec<(&str, bool)>> {
    if !line.to_ascii_lowercase().contains("nullable") {
        return None;
    }
    let mut claim = line;
    for reason in [" because", " since", " as ", " ("] {
        claim = claim.split(reason).next()?;
    }
    let claim = claim.trim_end_matches(['.', ',', ' ']);
    let mut said = Vec::new();
    let mut names = Vec::new();
    let mut verb: Option<bool> = None;
    // In `the nullable ones are A and B`, the names come last.
    let mut names_follow = false;
    let mut has_verb = false;
    for word in claim
        .split([' ', ',', ';', ':', '.', '{', '}'])
        .filter(|word| !word.is_empty())
    {
        if is_among(word, "is are") {
            verb = Some(true);
            has_verb = true;
        } else if is_among(word, "not isn't aren't") {
            verb = Some(false);
            has_verb = true;
        } else if after(word, "nullable").is_some() {
            match verb.take() {
                Some(is_nullable) => said.extend(names.drain(..).map(|name| (name, is_nullable))),
                None if names.is_empty() => names_follow = true,
                None => return None,
            }
        } else if !is_among(word, FILLERS)
            && !is_among(word, NOTHING)
            && !is_among(word, "there but")
        {
            // `A is nullable but S is not, B …` starts a new clause.
            if let Some(is_nullable) = verb
                && !names_follow
            {
                if names.is_empty() || is_nullable {
                    return None;
                }
                said.extend(names.drain(..).map(|name| (name, is_nullable)));
                verb = None;
            }
            if is_among(word, "so if it which all every each we when neither nor") {
                return None;
            }
            names.push(word);
        }
    }
    if !has_verb || is_sentence(&names.join(" ")) || (verb.is_none() && !names.is_empty()) {
        return None;
    }
    said.extend(names.into_iter().map(|name| (name, verb == Some(true))));
    let says_none = claim.split(' ').any(|word| is_among(word, NOTHING));
    (said.is_empty() == says_none).then_some(said)
}
