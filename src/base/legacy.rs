//! Which legacy encoding a file is in.
//!
//! A detector goes by the statistics of running text, and a short grammar has none: its only foreign bytes may be an
//! arrow and an ε. Those are better evidence, for each encoding puts them elsewhere:
//!
//! ```text
//!        GBK      Big5     EUC-KR   Shift-JIS   EUC-JP   Greek
//! →      A1 FA    A1 F7    A1 E6    81 A8       A2 AA
//! ε      A6 C5    A3 60    A5 E5    83 C3       A6 C5    E5
//! ```
//!
//! So each encoding is tried, and gains for arrows and ε, and loses for what nobody would type. The heuristic is our own.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, EUC_JP, EUC_KR, Encoding, GBK, IBM866, KOI8_R, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252,
    WINDOWS_1253,
};

/// This many bytes are looked at, from the first that is not ASCII. More would only slow a large file down.
const SAMPLE: usize = 65_536;

/// The ASCII letters around such a byte count too, so the sample starts this many bytes earlier.
const LEAD: usize = 64;

/// With this many foreign bytes the detector judges words better than we do, and only arrows overrule it.
const ENOUGH_FOR_DETECTOR: usize = 200;

/// An arrow seldom comes out of the wrong encoding by chance, so it outweighs this many odd characters.
const ARROW: isize = 4;

/// An ε outweighs one odd character.
const EPSILON: isize = 2;

/// A Greek word of this many small letters has an accent.
const ACCENTED_FROM: usize = 5;

/// On a tie the detector's choice wins, and then the earliest of these.
const CANDIDATES: [&Encoding; 10] = [
    WINDOWS_1252,
    WINDOWS_1251,
    GBK,
    SHIFT_JIS,
    EUC_KR,
    BIG5,
    EUC_JP,
    WINDOWS_1253,
    KOI8_R,
    IBM866,
];

pub fn detect(bytes: &[u8]) -> &'static Encoding {
    let first_foreign = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0);
    let start = first_foreign.saturating_sub(LEAD);
    let sample = &bytes[start..bytes.len().min(start + SAMPLE)];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, false);

    let mut best = detector.guess(None, Utf8Detection::Deny);
    if has_only_lone_marks(best, sample) {
        best = WINDOWS_1252;
    }
    let mut best_score = score(best, sample);
    for encoding in CANDIDATES {
        let score = score(encoding, sample);
        if score > best_score {
            (best, best_score) = (encoding, score);
        }
    }
    best
}

/// `None` if the bytes are not valid in this encoding.
fn score(encoding: &'static Encoding, sample: &[u8]) -> Option<isize> {
    let (text, _) = encoding.decode_without_bom_handling(sample);
    let mut text = &*text;
    if sample.len() == SAMPLE {
        // The sample may end within a character.
        text = text
            .strip_suffix(char::REPLACEMENT_CHARACTER)
            .unwrap_or(text);
    }
    if text.contains(char::REPLACEMENT_CHARACTER) {
        return None;
    }
    let mut score = ARROW * text.matches(['→', '⇒']).count() as isize;
    if sample.iter().filter(|byte| !byte.is_ascii()).count() >= ENOUGH_FOR_DETECTOR {
        return Some(score);
    }
    let characters: Vec<char> = format!("  {text} ").chars().collect();
    for window in characters.windows(4) {
        let &[earlier, before, c, after] = window else {
            continue;
        };
        let stands_alone = !before.is_alphabetic() && !after.is_alphabetic();
        if ['ε', 'λ'].contains(&c) && stands_alone {
            score += if encoding.is_single_byte() {
                0
            } else {
                EPSILON
            };
        } else if !c.is_ascii() && is_odd(encoding, [earlier, before], c, after) {
            score -= 1;
        }
    }
    if encoding == WINDOWS_1253 {
        score += greek_score(text);
    }
    Some(score)
}

/// The bytes of `ε` and `λ` are the Cyrillic `е` and `л`, so they count for little, and words must look Greek too.
fn greek_score(text: &str) -> isize {
    let has_epsilon = text
        .split(['|', '\n', '>', '='])
        .any(|part| ["ε", "λ"].contains(&part.trim()));
    let lacks_accent = |word: &str| {
        let small_letters = word.matches(|c| ('α'..='ω').contains(&c)).count();
        small_letters >= ACCENTED_FROM && !word.contains(|c| "άέήίόύώΆΈΉΊΌΎΏ".contains(c))
    };
    isize::from(has_epsilon) - isize::from(text.split_whitespace().any(lacks_accent))
}

/// Whether the foreign bytes are marks such as `£` and `×`, which tell the detector nothing about a language.
fn has_only_lone_marks(encoding: &'static Encoding, sample: &[u8]) -> bool {
    let (text, _) = encoding.decode_without_bom_handling(sample);
    let is_latin = text
        .chars()
        .all(|c| matches!(script(c), Script::Latin | Script::None));
    let is_letter = |byte: &u8| !byte.is_ascii() || byte.is_ascii_alphabetic();
    let in_word = |pair: &[u8]| !pair.is_ascii() && pair.iter().all(is_letter);
    is_latin && !sample.windows(2).any(in_word)
}

#[derive(PartialEq)]
enum Script {
    Latin,
    Greek,
    Cyrillic,
    EastAsian,
    None,
}

fn script(c: char) -> Script {
    match c {
        _ if !c.is_alphabetic() => Script::None,
        '\u{370}'..='\u{3ff}' => Script::Greek,
        '\u{400}'..='\u{4ff}' => Script::Cyrillic,
        '\u{3040}'.. => Script::EastAsian,
        _ => Script::Latin,
    }
}

/// Whether `c`, between these neighbours, is more likely a misreading than what somebody typed.
fn is_odd(encoding: &'static Encoding, [earlier, before]: [char; 2], c: char, after: char) -> bool {
    let is_foreign_letter = |c: char| !c.is_ascii() && c.is_alphabetic();
    let capital_within_word = c.is_uppercase() && before.is_lowercase();
    let touches_latin = before.is_ascii_alphabetic() || after.is_ascii_alphabetic();
    match script(c) {
        Script::Latin => {
            capital_within_word
                || (is_foreign_letter(before) && is_foreign_letter(earlier))
                || (is_foreign_letter(before) && !earlier.is_alphabetic() && !after.is_alphabetic())
        }
        Script::Greek => {
            capital_within_word
                || "ΐΰϊϋΪΫ".contains(c)
                || (c == 'ς' && after.is_alphabetic())
                || (c == 'σ' && script(before) == Script::Greek && !after.is_alphabetic())
                || (touches_latin && encoding.is_single_byte() && !"αβγδελ".contains(c))
        }
        Script::Cyrillic => {
            capital_within_word
                || touches_latin
                || !encoding.is_single_byte()
                || !"АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯІЇЄ"
                    .contains(|capital| c.to_uppercase().eq([capital]))
        }
        Script::EastAsian => !is_everyday(encoding, c),
        Script::None => {
            !"→⇒∈∣｜：；，。、（）［］｛｝＜＞＝＋－＊／ー“”‘’«»–—…×÷·¬°§€£¿¡\u{a0}\u{3000}"
                .contains(c)
        }
    }
}

/// Each East Asian encoding keeps its everyday characters together, under a range of first bytes.
fn is_everyday(encoding: &'static Encoding, c: char) -> bool {
    let text = c.to_string();
    let (bytes, _, _) = encoding.encode(&text);
    let &[first, second] = &bytes[..] else {
        return false;
    };
    if encoding == SHIFT_JIS {
        matches!(first, 0x81..=0x83 | 0x88..=0x98)
    } else if encoding == BIG5 {
        matches!(first, 0xa4..=0xc5)
    } else if encoding == EUC_JP {
        matches!(first, 0xa1 | 0xa4 | 0xa5 | 0xb0..=0xcf)
    } else if encoding == EUC_KR {
        matches!(first, 0xb0..=0xc8) && second > 0xa0
    } else {
        matches!(first, 0xb0..=0xd7) && second > 0xa0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_grammars_come_back_as_they_were_saved() {
        let mut saved = vec![
            (GBK, "语句 -> 语句 + 因子"),
            (BIG5, "運算式 → 項 | ε"),
            (EUC_KR, "수식 -> 수식 + 항"),
            (SHIFT_JIS, "プログラム → 文 | ε"),
            (WINDOWS_1253, "S -> a S | ε"),
            (WINDOWS_1253, "έκφραση -> όρος | λ"),
            (WINDOWS_1251, "список -> элемент список | е"),
            (KOI8_R, "выражение -> выражение + терм"),
            (WINDOWS_1252, "expressão -> número"),
            (WINDOWS_1252, "S -> a S | £"),
            (WINDOWS_1252, "E -> E × T | E ÷ T"),
        ];
        for encoding in [GBK, BIG5, EUC_KR, SHIFT_JIS, EUC_JP] {
            for text in ["L→xR\nR→,L|ε", "L->xR\nR->,L|ε", "S → a S b | c"] {
                saved.push((encoding, text));
            }
        }
        for (encoding, text) in saved {
            let text = format!("{text}\n");
            let (bytes, _, _) = encoding.encode(&text);
            let (back, _) = detect(&bytes).decode_without_bom_handling(&bytes);
            assert_eq!(back, text, "{}", encoding.name());
        }
    }
}
