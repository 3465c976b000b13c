use proptest::prelude::*;

use super::*;
use crate::base::limits::Limits;
use crate::base::source::Span;
use crate::grammar::{Builder, EndMarker, Production, Symbol};
use crate::testing::{for_all, sentence_names, shapes};

/// `A > x B; B >`, with the start symbol first if it is not the first head.
pub(in crate::notation) fn outline(grammar: &Grammar) -> String {
    let production = |p: &Production| {
        [grammar.name(p.head), ">"]
            .into_iter()
            .chain(p.body.iter().map(|&s| grammar.name(s)))
            .collect::<Vec<_>>()
            .join(" ")
    };
    let start = (grammar.productions.values().next().unwrap().head != grammar.start)
        .then(|| grammar.name(grammar.start).to_owned());
    start
        .into_iter()
        .chain(grammar.productions.values().map(production))
        .collect::<Vec<_>>()
        .join("; ")
}

pub(super) fn reading(name: &str, text: &str) -> Reading {
    read(name, text.into(), &Options::default())
        .unwrap_or_else(|error| panic!("{text:?}: {}", error.message))
}

#[test]
fn clean_files_are_read_without_a_note() {
    for (text, wanted) in [
        ("S -> a S\n   | λ", "S > a S; S >"),
        ("S ===> a S | b", "S > a S; S > b"),
        ("S -> a |\n  0 |\n  * | b", "S > a; S > 0; S > *; S > b"),
        ("S = b |\n  a c |\n  b S", "S > b; S > a c; S > b S"),
        ("S -> aS\";\"", "S > a S ;"),
        ("1 S: a\n2  | b S", "S > a; S > b S"),
        (
            "S ⟶ a S′ ∣ ϵ\u{a0}\rS′ –> “b” S\r\n",
            "S > a S'; S >; S' > b S",
        ),
        (
            "<a list> ::= <a list>\",\"x | <empty>",
            "a list > a list , x; a list >",
        ),
        ("<if> ::= \"if\" <if> | x", "<if> > if <if>; <if> > x"),
        (
            "list := x rest\nrest := = x | EPS",
            "list > x rest; rest > = x; rest >",
        ),
        ("(1) S -> a T\n2) T -> b\n3. T -> ''", "S > a T; T > b; T >"),
        (
            "S->aSb|T1T'\nT1->0|λ\nT'->(S)",
            "S > a S b; S > T1 T'; T1 > 0; T1 >; T' > ( S )",
        ),
        (
            "Call -> id(Args);\nArgs -> Call,Args | ε",
            "Call > id ( Args ) ;; Args > Call , Args; Args >",
        ),
        (
            "S -> while (E) do S | print E\nE -> id",
            "S > while ( E ) do S; S > print E; E > id",
        ),
        (
            "S -> E PLUS S | E\nE -> NUM",
            "S > E PLUS S; S > E; E > NUM",
        ),
        (
            "R -> + x |\n     - x |\n     Lambda",
            "R > + x; R > - x; R >",
        ),
        (
            "list:\n  x rest\nrest:\n  label : x\n  ε",
            "list > x rest; rest > label : x; rest >",
        ),
        (
            "expr\n  : term '+' expr\n  | term\n  ;\nterm : 'n' ;",
            "expr > term + expr; expr > term; term > n",
        ),
        ("S -> a\n  -> b", "S > a; S > b"),
        (
            "/* one\ntwo */ S -> a T // the whole thing\n-- more\nT -> b # another comment here",
            "S > a T; T > b",
        ),
        ("E -> E // T | T\nT -> n", "E > E // T; E > T; T > n"),
        (
            "D -> x D*\nD* -> , x D* | %epsilon",
            "D > x D*; D* > , x D*; D* >",
        ),
        (
            "S -> C S C | C S | f ( literalCad )\nC -> x C | y S",
            "S > C S C; S > C S; S > f ( literalCad ); C > x C; C > y S",
        ),
        ("S \\to a S \\mid \\varepsilon", "S > a S; S >"),
        ("R1: S -> a T\nR2: T -> b", "S > a T; T > b"),
        ("Op -> + | - | &", "Op > +; Op > -; Op > &"),
        ("V -> true | false | null", "V > true; V > false; V > null"),
        ("Rel -> < | <> | <=", "Rel > <; Rel > <>; Rel > <="),
        ("Or -> x || Or | x", "Or > x || Or; Or > x"),
        ("Sign -> one of + -", "Sign > +; Sign > -"),
        ("S -> '\\' \"\\\"\" ''' \"\\u{20}\"", "S > \\ \" '  "),
        (r#"S -> "\"a\"" "\" | b"#, "S > \"a\" \\; S > b"),
        ("%start T\nS -> a\nT -> S", "T; S > a; T > S"),
        ("%token SET \":=\"\nS -> id \":=\" id", "S > id SET id"),
        (
            "R -> R \"|\" T | T\nT -> T * | ( R ) | a",
            "R > R | T; R > T; T > T *; T > ( R ); T > a",
        ),
        (
            "%{ int x; %}\n%token <v> N \"num\"\n%%\ne : e '+' \"num\" { f(\"}\"); } | %empty ;\n%%\n}",
            "e > e + N; e >",
        ),
        ("%token X\n%%\ns : X s | eps", "s > X s; s >"),
        (
            "<structure><type>grammar</type><production><left>S</left><right>&lt;S</right></production><production><left>S</left><right/></production></structure>",
            "S > < S; S >",
        ),
    ] {
        let reading = reading("g", text);
        assert_eq!(outline(&reading.grammar), wanted, "{text}");
        assert!(
            reading.notes.is_empty(),
            "{text}: {}",
            reading.notes[0].message
        );
    }
}

#[test]
fn a_guess_is_made_and_said() {
    for (text, wanted, words) in [
        ("S -> a S | e", "S > a S; S >", "--empty"),
        ("S -> a S\nS -> \"", "S > a S; S >", "--empty"),
        ("End -> x End | E", "End > x End; End > E", "--empty E"),
        ("S -> a | b | #", "S > a; S > b; S > #", "--empty"),
        (
            "S -> return null | ε",
            "S > return null; S >",
            "--empty null",
        ),
        ("T -> λ x . T | x", "T > λ x . T; T > x", "not as ε"),
        ("S -> a ε b", "S > a b", "adds nothing"),
        ("S -> a S | 'ε'", "S > a S; S > ε", "in quotes"),
        ("S->(S)|id", "S > ( S ); S > id", "`id`"),
        ("S->abcS|d", "S > a b c S; S > d", "`abc`"),
        ("S -> ab | cd", "S > ab; S > cd", "--compact"),
        ("Top -> aB\nB -> b", "Top > aB; B > b", "--compact"),
        ("S -> aSb / c", "S > a S b; S > c", "parting alternatives"),
        ("S -> S+T T\nT -> i", "S > S + T; S > T; T > i", "a space"),
        ("S -> aS\"+\" b", "S > a S +; S > b", "a space"),
        ("S->aA A->b|c", "S > a A; A > b; A > c", "a new rule"),
        ("E T R\nR + E\nT n", "E > T R; R > + E; T > n", "no arrows"),
        (
            "E T R\nR - E |\nT n\nT x",
            "E > T R; R > - E; R >; T > n; T > x",
            "no arrows",
        ),
        ("2\na b\nS a S\nS b", "S > a S; S > b", "lines 1–2"),
        ("Name: Ann\nGroup: B\nS -> a", "S > a", "lines 1–2"),
        (
            "Start: T\nS -> a\nT -> S",
            "T; S > a; T > S",
            "start symbol",
        ),
        ("terminals: a\nstart: S\nS: a", "S > a", "lines 1–2"),
        ("S -> a T\nT - b | c", "S > a T", "mistyped"),
        ("S -> a\n     b", "S > a; S > b", "another alternative"),
        ("S -> x = y ;", "S > x = y", "end of the rule"),
        ("S -> a T ;note\nT -> b", "S > a T; T > b", "comment"),
        (
            "<s> -> #Start <t> #Finish\n<t> -> x",
            "s > t; t > x",
            "action symbols",
        ),
        (
            "B -> begin { S } end\nS -> x",
            "B > begin { S } end; S > x",
            "--ebnf",
        ),
        (
            "D -> 0 | 1 | ... | 3",
            "D > 0; D > 1; D > 2; D > 3",
            "range",
        ),
        (
            "F -> ( E ) | 'n'\nE -> F",
            "F > ( E ); F > n; E > F",
            "parentheses",
        ),
        (
            "T -> T * F || F\nT -> x\nF -> y",
            "T > T * F || F; T > x; F > y",
            "`||` is read as a terminal",
        ),
        (
            "Text -> Line +\nLine -> x",
            "Text > Line +; Line > x",
            "--ebnf",
        ),
        ("n -> 0n | x", "n > 0n; n > x", "one terminal"),
        ("s = r\"x\" | 'y'", "s > r x; s > y", "two symbols"),
        (
            "S -> a T,\nT -> b,\nT -> c",
            "S > a T; T > b; T > c",
            "end of a rule",
        ),
        ("S -> a T  (1)\nT -> ε  (2)", "S > a T; T >", "rule numbers"),
        (
            "E -> E + T { print('+') } | T { E.v = T.v }\nT -> n",
            "E > E + T; E > T; T > n",
            "semantic action",
        ),
        ("S -> a S | b  -- base case", "S > a S; S > b", "comment"),
        ("S -> a S | epsilion", "S > a S; S >", "read as ε"),
        (
            "S -> a T | ε\nT -> b | ∅",
            "S > a T; S >; T > b; T > ∅",
            "not as ε",
        ),
        ("1. S -> T b   2. T -> a", "S > T b; T > a", "a new rule"),
        ("R -> R + R | R* | a", "R > R + R; R > R *; R > a", "--ebnf"),
        ("S -> a $ b $", "S > a $ b $", "ordinary terminal"),
        (
            "<s> ::= <itme>\n<item> ::= x",
            "s > itme; item > x",
            "did you mean `item`",
        ),
        (
            "Stat -> print Exrp\nExpr -> n",
            "Stat > print Exrp; Expr > n",
            "did you mean `Expr`",
        ),
        ("S -> a S' | b", "S > a S'; S > b", "has no rule"),
        ("Top -> Id id", "Top > Id id", "letter case"),
    ] {
        let reading = reading("g", text);
        assert_eq!(outline(&reading.grammar), wanted, "{text}");
        assert!(
            reading
                .notes
                .iter()
                .any(|note| note.full_text().contains(words)),
            "{text}: {:?}",
            reading.notes.first().map(|note| &note.message)
        );
    }
}

#[test]
fn a_flag_overrules_a_guess_and_silences_its_note() {
    let default = Options::default;
    for (text, options, wanted) in [
        (
            "S -> aS | b",
            Options {
                compact: Some(false),
                ..default()
            },
            "S > aS; S > b",
        ),
        (
            "S -> ab | cd",
            Options {
                compact: Some(true),
                ..default()
            },
            "S > a b; S > c d",
        ),
        (
            "S -> e | nada | null",
            Options {
                empty: Some("nada".into()),
                ..default()
            },
            "S > e; S >; S > null",
        ),
        (
            "S -> x { , x }",
            Options {
                ebnf: Some(false),
                ..default()
            },
            "S > x { , x }",
        ),
        (
            "S -> x [ y ]",
            Options {
                ebnf: Some(true),
                ..default()
            },
            "S > x S_opt; S_opt > y; S_opt >",
        ),
    ] {
        let reading = read("g", text.into(), &options).unwrap();
        assert_eq!(
            (&*outline(&reading.grammar), reading.notes.len()),
            (wanted, 0),
            "{text}"
        );
    }
}

#[test]
fn ebnf_derives_what_it_says_and_adds_no_conflict() {
    for (name, text, wanted) in [
        (
            "g.ebnf",
            "(* ISO *) a list = one item, { \",\", one item } ; \none item = 2 * \"x\" ;",
            "x x",
        ),
        (
            "g",
            "t = [\"-\"] \"n\" {(\"*\" | \"/\") \"n\"} .\n",
            "- n|- n * n|- n / n|n|n * n|n / n",
        ),
        ("g", "c ::= 'f' ('x' 'y')+ 'z'?", "f x y|f x y z"),
        ("g", "c -> f ( a { , a } )", "f ( a )"),
        ("g", "n ::= '0'..'1' [a-b]", "0 a|0 b|1 a|1 b"),
        (
            "g.ebnf",
            "n = 2 * '0'..'1' 'b' ;",
            "0 0 b|0 1 b|1 0 b|1 1 b",
        ),
        ("g", "b -> { s* }", "{ s s }|{ s }|{ }"),
    ] {
        let analysis = crate::analysis::Analysis::new(reading(name, text).grammar).unwrap();
        assert_eq!(
            Vec::from_iter(sentence_names(&analysis.grammar, 4)).join("|"),
            wanted,
            "{text}"
        );
        assert!(crate::testing::ll1(&analysis).holds(), "{text}");
    }
}

#[test]
fn what_cannot_be_read_is_refused_at_its_line() {
    let deep = format!("a = 'x' ;\nb = {}'y'{} ;", "(".repeat(201), ")".repeat(201));
    for (name, text, line, words) in [
        ("g", "", None, "is empty"),
        ("g", "Exercise 2\nsee the next page", Some(1), "has no rule"),
        ("g", "\n#S -> a", Some(2), "comment"),
        ("g", "a B -> c", Some(1), "context-free"),
        ("g", "S -> a\n%strat S", Some(2), "%start"),
        ("g", "%start T\nS -> a", Some(1), "has no rule"),
        ("g", "%token S /a/\nS -> a", Some(1), "also has a rule"),
        ("g", "%token w [a-z]+\nS -> w", Some(1), "slashes"),
        (
            "g",
            "S -> a\nT -> a {: $2 :}",
            Some(2),
            "`$2` names no symbol",
        ),
        ("g", "S -> a {: gte($1) :}", Some(1), "did you mean `get`"),
        ("g", "S -> a {: 1 :} b", Some(1), "must end"),
        ("g", "S -> a {: $1", Some(1), "never closed"),
        ("g.ebnf", "a = 'x' ;\nb = { 'y' ;", Some(2), "never closed"),
        ("g.ebnf", "a = b - 'x' ;", Some(1), "except"),
        ("g.ebnf", "a = ? a letter ? 'x' ;", Some(1), "description"),
        ("g.ebnf", "a = '\"' [^\"]* '\"' ;", Some(1), "except these"),
        ("g.ebnf", &deep, Some(2), "limit of 200"),
        ("g.y", "%%\ns : a { f( ;", Some(2), "never closed"),
        (
            "g.jff",
            "<structure><type>fa</type></structure>",
            Some(1),
            "automaton",
        ),
    ] {
        let error = read(name, text.into(), &Options::default())
            .err()
            .unwrap_or_else(|| panic!("{text} was read"));
        assert!(
            error.line() == line && error.full_text().contains(words),
            "{text}: {:?} {}",
            error.line(),
            error.full_text()
        );
    }
}

#[test]
fn each_kind_of_error_has_its_own_code() {
    for (name, text, wanted) in [
        ("g", "Exercise 2", Code::NoRule),
        ("g", "a B -> c", Code::NotContextFree),
        ("g", "S -> a\n%strat S", Code::Directive),
        ("g", "%token S /a/\nS -> a", Code::TokenWithRule),
        ("g", "%token w [a-z]+\nS -> w", Code::Pattern),
        ("g", "S -> a {: $2 :}", Code::Action),
        ("g.ebnf", "a = { 'y' ;", Code::Unbalanced),
        ("g.ebnf", "a = b - 'x' ;", Code::Inexpressible),
        ("g.y", "%%\ns : a + b ;", Code::Malformed),
        (
            "g.jff",
            "<structure><type>fa</type></structure>",
            Code::NotAGrammar,
        ),
    ] {
        let error = read(name, text.into(), &Options::default()).err();
        assert_eq!(error.map(|error| error.code), Some(wanted), "{text}");
    }
}

#[test]
fn a_caller_can_lower_each_limit() {
    let mut limits = Limits::DEFAULT;
    limits.nesting.most = 2;
    limits.range.most = 3;
    limits.grammar_symbols.most = 20;
    let lowered = Options {
        limits: Arc::new(limits),
        ..Options::default()
    };
    for text in [
        "a = [ [ [ 'x' ] ] ] ;",
        "a = 'x' {: (((1))) :} ;",
        "a = '0'..'3' ;",
        "a = 21 * 'x' ;",
        "<structure><type>grammar</type><production><left>S</left></production></structure>",
    ] {
        reading("g.ebnf", text);
        let error = read("g.ebnf", text.into(), &lowered).err();
        assert_eq!(error.map(|error| error.code), Some(Code::Limit), "{text}");
    }
}

#[test]
fn every_encoding_gives_the_same_grammar() {
    let text = "expresión -> término más\nmás -> + expresión | lambda\ntérmino -> número\n";
    let wide = |bytes: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}")
            .encode_utf16()
            .flat_map(bytes)
            .collect()
    };
    let legacy = encoding_rs::WINDOWS_1252.encode(text).0.into_owned();
    let files = [
        (format!("\u{feff}{text}").into_bytes(), 0),
        (wide(u16::to_le_bytes, "\u{feff}"), 0),
        (wide(u16::to_be_bytes, "\u{feff}"), 0),
        (wide(u16::to_le_bytes, ""), 1),
        (legacy, 1),
    ];
    for (bytes, notes) in files {
        let mut found = Vec::new();
        let grammar = read_bytes("g", bytes, &Options::default(), &mut found).unwrap();
        assert_eq!(
            (outline(&grammar), found.len()),
            (outline(&reading("g", text).grammar), notes)
        );
    }
}

fn awkward_names() -> impl Strategy<Value = String> {
    let pieces = "a S e ε eps null | || -> ::= ' \" ` \\ < > <> { } [ ] ( ) * + ? , ; . # // /* */ (* *) $ % %% {: :} - ... 0 ’ （ one of"
        .split(' ')
        .chain("_ ** & &lt; br td </b> \\to \\\\ ``` $$ -- → = (1".split(' '))
        .chain([" ", "\t", "\n", "\u{a0}", "\u{1b}", "\\u{41}", " A -> "]);
    prop::collection::vec(prop::sample::select(pieces.collect::<Vec<_>>()), 1..=3)
        .prop_map(|pieces| pieces.concat())
}

#[test]
fn marks_are_escaped_only_where_quotes_are_not_enough() {
    let printed = |text: &str| print(&reading("g", text).grammar);
    let quoted = r#"<a b> -> "_" | "&""#;
    assert_eq!(printed(quoted), format!("{quoted}\n"));
    // Markdown would take the backslash off `\_`.
    let escaped = r#"<\u{61}\u{5c}\u{5f}> -> "\u{2b}" <\u{61}\u{5c}\u{5f}> | """#;
    assert_eq!(printed(escaped), format!("{escaped}\n"));
}

#[test]
fn any_grammar_prints_and_reads_back_the_same() {
    let names =
        |count| prop::collection::btree_set(awkward_names(), count).prop_map(Vec::from_iter);
    for_all(
        1500,
        (shapes(), names(3), names(4), 0..4usize),
        |(rules, terminals, heads, start)| {
            let mut builder = Builder::default();
            let ids: Vec<_> = heads[..rules.len()]
                .iter()
                .map(|name| builder.nonterminal(name, Span::default(), None))
                .collect();
            for (&head, body) in ids
                .iter()
                .zip(&rules)
                .flat_map(|(head, bodies)| bodies.iter().map(move |body| (head, body)))
            {
                let body = body
                    .iter()
                    .map(|&s| {
                        if s < 3 {
                            builder.terminal(&terminals[s]).into()
                        } else {
                            Symbol::from(ids[s - 3])
                        }
                    })
                    .collect();
                builder.add(Production {
                    head,
                    body,
                    span: Span::default(),
                    action: None,
                    prec: None,
                });
            }
            let grammar = builder.finish(
                &Source::new("g", ""),
                &Default::default(),
                ids[start % ids.len()],
                EndMarker {
                    name: "$".into(),
                    written: None,
                },
            );
            let (text, kinds) = (print(&grammar), |grammar: &Grammar| {
                grammar
                    .productions
                    .values()
                    .map(|p| p.body.clone())
                    .collect::<Vec<_>>()
            });
            let back = reading("g", &text).grammar;
            assert_eq!(
                (outline(&back), kinds(&back)),
                (outline(&grammar), kinds(&grammar)),
                "{text}"
            );
        },
    );
}
