//! What a column's title says, in English, Spanish, Portuguese and French.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Title {
    Blank,
    Unknown,
    /// Of a step, or of a production.
    Number,
    Nonterminal,
    Nullable,
    First,
    Follow,
    Predict,
    Production,
    Lookahead,
    /// Whatever the heading above the grid asks for.
    Answer,
    State,
    Item,
    Next,
    Stack,
    Symbols,
    Input,
    Matched,
    Action,
    Goto,
    Form,
    Handle,
    Class,
    Length,
    /// Reasons and steps on the way, which answer no question.
    Working,
    /// It makes its whole grid working.
    Aside,
}

/// Each word is as [`key`] leaves it, and may also end in an `s`.
#[rustfmt::skip]
const WORDS: [(Title, &str); 24] = [
    (Title::Number,      "# n no nº n° nr num number numero step stepno step# paso passo etape move line sno slno rule# ruleno"),
    (Title::Nonterminal, "nonterminal nonterminaux noterminal noterminale naoterminal naoterminai nt variable variavel variavei \
                          name head lhs nonterminalsymbol simbolonoterminal"),
    (Title::Nullable,    "nullable null anulable anulavel anulavei annulable isnullable nullability"),
    (Title::First,       "first primero primeiro premier prim"),
    (Title::Follow,      "follow siguiente seguinte suivant seguidor seguidore sig"),
    (Title::Predict,     "predict prediction select selection first+ first⁺ firstplus director directore directeur diretor diretore \
                          prediccion predicao seleccion selecao pred simbolosdirectore symbolesdirecteur"),
    (Title::Production,  "production rule produccion produccione producao producoe regla regra regle productionused ruleused \
                          ruleapplied productionapplied productionrule grammarrule alternative body rhs"),
    (Title::Lookahead,   "lookahead la on terminal terminale terminai terminaux token inputsymbol nexttoken anticipacion \
                          simbolodeentrada simbolosdeentrada symboledentree"),
    (Title::Answer,      "answer set value result verdict yes/no respuesta resposta reponse conjunto ensemble member"),
    (Title::State,       "state estado etat statestack stackofstate stateno"),
    (Title::Item,        "item itemset iten elemento element kernel closure kernelitem closureitem lr0item lr1item nucleo noyau \
                          cierre clausura fecho fermeture"),
    (Title::Next,        "next transition transicion transicione transicao transicoe successor nextstate"),
    (Title::Stack,       "stack pila pilha pile parsestack parserstack parsingstack stackcontent"),
    (Title::Symbols,     "symbol simbolo symbole symbolstack"),
    (Title::Input,       "input entrada entree remaininginput inputbuffer inputstring remaining buffer restofinput unread \
                          cadena cadeia chaine entradarestante inputleft"),
    (Title::Matched,     "matched consumed read matchedinput coincidencia emparejado casado casamento reconocido reconnu lu"),
    (Title::Action,      "action accion accione acao acoe accao output salida saida sortie actiontaken parseraction operation \
                          actionorgoto action/output output/action action/goto"),
    (Title::Goto,        "goto ira irpara desvio allera successeur"),
    (Title::Form,        "form sententialform derivation formasentencial derivacion derivacao leftmostderivation \
                          rightmostderivation rightsententialform leftsententialform"),
    (Title::Handle,      "handle mango asidero pivote manche poignee"),
    (Title::Class,       "class clase classe method metodo methode"),
    (Title::Length,      "length len longitud comprimento tamanho longueur"),
    (Title::Working,     "why reason note comment remark explanation justification working part firstofbody firstofrhs \
                          razon motivo nota comentario justificacion justificativa explicacion explicacao raison remarque commentaire"),
    (Title::Aside,       "round knowntobenullable tokensassplit level depth"),
];

/// In lower case, without accents, spaces or punctuation.
pub fn key(text: &str) -> String {
    let mut key = String::new();
    for letter in text.to_lowercase().chars() {
        match letter {
            'á' | 'à' | 'ã' | 'â' => key.push('a'),
            'é' | 'è' | 'ê' => key.push('e'),
            'í' | 'î' => key.push('i'),
            'ó' | 'õ' | 'ô' => key.push('o'),
            'ú' => key.push('u'),
            'ç' => key.push('c'),
            _ if letter.is_whitespace() || "-_.…,:?¿()'’^".contains(letter) => {}
            _ => key.push(letter),
        }
    }
    key
}

fn look_up(key: &str) -> Option<Title> {
    let singular = key.strip_suffix('s').unwrap_or(key);
    for (title, words) in WORDS {
        if words.split(' ').any(|word| word == key || word == singular) {
            return Some(title);
        }
    }
    None
}

/// No title is longer, in bytes.
const LONGEST_TITLE: usize = 80;

pub fn title(text: &str) -> Title {
    if text.is_empty() {
        return Title::Blank;
    }
    if text.len() > LONGEST_TITLE {
        return Title::Unknown;
    }
    let whole = key(text);
    if let Some(title) = look_up(&whole) {
        return title;
    }
    // `FIRST(X)`, `Stack (top on the left)`
    if let Some((word, _)) = applied(text) {
        return look_up(&key(word)).unwrap_or(Title::Unknown);
    }
    // `FIRST set`, `Conjunto PRIMERO`
    let mut bare = whole.as_str();
    for word in ["sets", "set", "conjuntos", "conjunto", "ensemble"] {
        bare = bare.strip_prefix(word).unwrap_or(bare);
        bare = bare.strip_suffix(word).unwrap_or(bare);
    }
    look_up(bare).unwrap_or(Title::Unknown)
}

/// `FIRST(E)` as `FIRST` and `E`.
pub fn applied(text: &str) -> Option<(&str, &str)> {
    let (word, rest) = text.strip_suffix([')', ']'])?.split_once(['(', '['])?;
    Some((word.trim(), rest.trim()))
}

/// `Round 2` or `Pass 2`.
pub fn is_round(text: &str) -> bool {
    let key = key(text);
    let word = key.trim_end_matches(|c: char| c.is_ascii_digit());
    let words = [
        "round",
        "pass",
        "iteration",
        "iter",
        "iteracion",
        "iteracao",
        "pasada",
        "passe",
    ];
    words.contains(&word) && word.len() < key.len()
}
