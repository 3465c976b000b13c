//! The library gives what the command line's JSON does.

use firstfollow::{
    Action, Ambiguity, Assignment, Class, Code, Grammar, LrMethod, Mark, Marks, Markup, Method,
    Node, Options, Pass, ProductionId, Submission, Symbol, Tree,
};
use serde_json::{Value, json};

use crate::run::Folder;

/// Each grammar, with one of its sentences.
const GRAMMARS: [(&str, &str); 7] = [
    (include_str!("../../grammars/expr.bnf"), "a + b * (c)"),
    (include_str!("../../grammars/expr-left.bnf"), "a * b + c"),
    ("S -> L = R | R\nL -> * R | id\nR -> L", "* p = q"),
    (
        "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c",
        "a c d",
    ),
    ("S' -> S $\nS -> S S | a | ε", "a a"),
    ("list = \"(\" [ id { \",\" id } ] \")\"", "(x, y)"),
    (
        "%nonassoc <\n%left +\n%right ^\nE -> E < E | E + E | E ^ E | num",
        "1 + 2 ^ 3 < 4",
    ),
];

const METHODS: [(LrMethod, &str); 4] = [
    (LrMethod::Lr0, "lr0"),
    (LrMethod::Slr, "slr"),
    (LrMethod::Lalr, "lalr"),
    (LrMethod::Lr1, "lr1"),
];

fn each_grammar(check: impl Fn(&Grammar, &Folder, &str)) {
    for (text, sentence) in GRAMMARS {
        let folder = Folder::with(&[("g.bnf", text)]);
        check(&Grammar::read(text).unwrap(), &folder, sentence);
    }
}

fn productions(grammar: &Grammar) -> Value {
    let mut all = Vec::new();
    for number in 1..=grammar.productions().len() {
        let id = grammar.production(number).unwrap();
        let body: Vec<&str> = grammar
            .body(id)
            .iter()
            .map(|&it| grammar.name(it))
            .collect();
        let head = grammar.name(grammar.head(id));
        all.push(json!({"number": id.number(), "head": head, "body": body}));
    }
    all.into()
}

fn numbers(steps: &[ProductionId]) -> Value {
    steps.iter().map(|step| step.number()).collect()
}

/// A list of objects, each with only these keys.
fn only(list: &Value, keys: &[&str]) -> Value {
    let picked =
        |object: &Value| -> Value { keys.iter().map(|&key| (key, object[key].clone())).collect() };
    list.as_array().unwrap().iter().map(picked).collect()
}

/// `LeftRecursion` as `left-recursion`.
fn kebab(variant: impl std::fmt::Debug) -> String {
    let mut name = String::new();
    for letter in format!("{variant:?}").chars() {
        if letter.is_uppercase() && !name.is_empty() {
            name.push('-');
        }
        name.push(letter.to_ascii_lowercase());
    }
    name
}

#[test]
fn each_option_reads_as_its_flag_does() {
    let new = Options::new;
    let cases: [(&[u8], Options, &[&str]); 10] = [
        (b"S -> [ a ] b", new().ebnf(true), &["--ebnf"]),
        (b"S -> a { , a }", new().ebnf(false), &["--bnf"]),
        (b"S -> ab | c", new().compact(true), &["--compact"]),
        (b"S->aS|b", new().compact(false), &["--spaced"]),
        (b"S -> a S | nix", new().empty("nix"), &["--empty", "nix"]),
        (
            b"S -> *a* b",
            new().markup(Markup::Markdown),
            &["--markup", "markdown"],
        ),
        (
            b"S -> \xe0",
            new().encoding("koi8-r"),
            &["--encoding", "koi8-r"],
        ),
        (b"A -> a\nS -> A b", new().start("S"), &["--start", "S"]),
        (b"S -> a", new().end_marker("#"), &["--end-marker", "#"]),
        (b"Exercise 2\nS->S+a|#\nU->b", new(), &[]),
    ];
    let folder = Folder::with(&[]);
    for (bytes, options, flags) in cases {
        std::fs::write(folder.path("g.bnf"), bytes).unwrap();
        let wanted = folder.json(&[&["sets", "g.bnf"], flags].concat());
        let grammar = Grammar::read_with(bytes, &options).unwrap();
        let read = &wanted["grammar"];
        assert_eq!(productions(&grammar), read["productions"], "{flags:?}");
        assert_eq!(grammar.name(grammar.start()), read["start"]);
        assert_eq!(grammar.name(grammar.end_marker()), read["end_marker"]);
        let mut notes = Vec::new();
        for note in grammar.messages() {
            let line = note.place().map(|place| place.line);
            notes.push(json!({"code": kebab(note.code()), "line": line}));
        }
        assert_eq!(json!(notes), only(&wanted["notes"], &["code", "line"]));
    }
}

#[test]
fn a_mid_rule_action_makes_the_conflict_that_lr_finds() {
    let yacc = "%%\ns : { one(); } 'a' 'b' | 'a' 'c' ;\n";
    let conflicts = |options: Options| {
        let grammar = Grammar::read_with(yacc, &options.file_name("g.y")).unwrap();
        grammar.lr_table(LrMethod::Lalr).unwrap().conflicts().len()
    };
    let wanted = Folder::with(&[("g.y", yacc)]).json(&["lr", "g.y"]);
    assert_eq!(wanted["lr"]["conflicts"].as_array().unwrap().len(), 1);
    assert_eq!(conflicts(Options::new().mid_rule_actions(true)), 1);
    assert_eq!(conflicts(Options::new()), 0);
}

fn assert_same_tree(node: Node, nodes: &Value, index: usize) {
    let wanted = &nodes[index];
    assert_eq!(node.name(), wanted["symbol"]);
    assert_eq!(node.text(), wanted["text"].as_str());
    let children = wanted["children"].as_array().unwrap();
    assert_eq!(node.children().len(), children.len());
    for (child, index) in node.children().zip(children) {
        assert_same_tree(child, nodes, index.as_u64().unwrap() as usize);
    }
}

#[test]
fn each_method_gives_the_tree_of_parse() {
    let methods = [
        (Method::Table, "table"),
        (Method::Lr(LrMethod::Lalr), "lalr"),
        (Method::Backtrack, "backtrack"),
        (Method::Combinator, "combinator"),
        (Method::Precedence, "precedence"),
        (Method::Earley, "earley"),
        (Method::Cyk, "cyk"),
    ];
    each_grammar(|grammar, folder, sentence| {
        for (method, name) in methods {
            let show = "--show=tree,ast,rightmost";
            let wanted = &folder.json(&["parse", "g.bnf", sentence, "--with", name, show])["parse"];
            match grammar.tree_by(sentence, method) {
                Ok(tree) => {
                    assert_eq!(wanted["accepted"], true);
                    assert_same_tree(tree.root(), &wanted["tree"], 0);
                    assert_same_tree(tree.ast().root(), &wanted["ast"], 0);
                    assert_eq!(numbers(&tree.leftmost()), wanted["derivation"]);
                    assert_eq!(numbers(&tree.rightmost()), wanted["rightmost"]);
                }
                Err(error) => {
                    assert_ne!(wanted["accepted"], true);
                    assert!(
                        matches!(error.code(), Code::Method | Code::Limit),
                        "{error}"
                    );
                }
            }
        }
        let wanted =
            &folder.json(&["parse", "g.bnf", sentence, "--with=earley", "--show=trees"])["parse"];
        let two = grammar.two_trees(sentence).unwrap();
        assert_eq!(two.is_some(), wanted["trees"] == 2);
        if let Some([one, other]) = two {
            assert_same_tree(one.root(), &wanted["tree"], 0);
            assert_same_tree(other.root(), &wanted["second_tree"], 0);
        }
    });
}

#[test]
fn a_mistake_is_placed_in_the_input_whatever_stopped_the_method() {
    let grammar = Grammar::read("E -> E + id | id").unwrap();
    for method in [Method::Table, Method::Lr(LrMethod::Lr0), Method::Earley] {
        let error = grammar.tree_by("a +\r\n + b", method).unwrap_err();
        assert_eq!((error.code(), error.place()), (Code::Syntax, Some((2, 2))));
    }
}

#[test]
fn a_deep_tree_prints_without_recursion() {
    let grammar = Grammar::read("S -> a S | ε").unwrap();
    let tree = grammar.tree(&"a".repeat(100_000)).unwrap();
    assert!(tree.to_string() == "[S a ".repeat(100_000) + "[S]" + &"]".repeat(100_000));
}

#[test]
fn lr_tables_are_those_of_lr() {
    each_grammar(|grammar, folder, _| {
        for (method, name) in METHODS {
            let wanted = &folder.json(&["lr", "g.bnf", "--with", name])["lr"];
            // Where the grammar has its own start rule, `lr` counts from that as 0.
            let added =
                wanted["productions"].as_array().unwrap().len() - grammar.productions().len();
            let number = |production: ProductionId| production.number() + added - 1;
            let spelt = |actions: &[Action]| -> Value {
                let spell = |action: &Action| match *action {
                    Action::Shift(state) => format!("s{}", state.number()),
                    Action::Reduce(production) => format!("r{}", number(production)),
                    _ => "acc".to_owned(),
                };
                actions.iter().map(spell).collect()
            };
            let table = grammar.lr_table(method).unwrap();

            let mut cells = Vec::new();
            for state in table.states() {
                for lookahead in grammar.terminals().chain([grammar.end_marker()]) {
                    let actions = table.actions(state, lookahead);
                    if !actions.is_empty() {
                        let (state, name) = (state.number(), grammar.name(lookahead));
                        cells.push(
                            json!({"state": state, "lookahead": name, "actions": spelt(&actions)}),
                        );
                    }
                }
            }
            assert_eq!(json!(cells), wanted["action"]);

            let mut conflicts = Vec::new();
            for conflict in table.conflicts() {
                conflicts.push(json!({
                    "state": conflict.state.number(),
                    "lookahead": grammar.name(conflict.lookahead),
                    "actions": spelt(&conflict.actions),
                    "settled": conflict.settled.map(kebab),
                }));
            }
            let keys = ["state", "lookahead", "actions", "settled"];
            assert_eq!(json!(conflicts), only(&wanted["conflicts"], &keys));

            assert_eq!(table.states().len(), wanted["state_count"]);
            for (state, set) in table.states().zip(table.item_sets().unwrap()) {
                let wanted = &wanted["states"][state.number()];
                let mut items = Vec::new();
                for item in set {
                    let lookaheads: Option<Value> = item
                        .lookaheads()
                        .map(|all| all.iter().map(|&it| grammar.name(it)).collect());
                    let production = item.production().map_or(0, number);
                    items.push(json!({"production": production, "dot": item.dot(), "lookaheads": lookaheads}));
                }
                assert_eq!(
                    json!(items),
                    only(&wanted["items"], &["production", "dot", "lookaheads"])
                );
                let terminals = grammar.terminals().map(Symbol::from);
                for symbol in terminals.chain(grammar.nonterminals().map(Symbol::from)) {
                    let target = table.goto(state, symbol).map(|target| target.number());
                    assert_eq!(json!(target), wanted["transitions"][grammar.name(symbol)]);
                }
            }
        }
    });
}

#[test]
fn classes_are_those_of_classify() {
    each_grammar(|grammar, folder, _| {
        let wanted = &folder.json(&["classify", "g.bnf"])["classes"];
        let classes = grammar.classes();
        assert_eq!(classes.is_in(Class::Ll1), wanted["ll1"].as_bool());
        for (method, name) in METHODS {
            assert_eq!(classes.is_in(Class::Lr(method)), wanted[name].as_bool());
        }
        let Ambiguity::Ambiguous(witness) = classes.ambiguity() else {
            assert_eq!(classes.ambiguity(), &Ambiguity::Unambiguous);
            return assert_eq!(wanted["ambiguous"], false);
        };
        let derivations: Value = witness
            .derivations
            .iter()
            .map(|steps| numbers(steps))
            .collect();
        assert_eq!(derivations, wanted["witness"]["derivations"]);
        let names: Vec<&str> = witness
            .sentence
            .iter()
            .map(|&it| grammar.name(it))
            .collect();
        assert!(grammar.two_trees(&names.join(" ")).unwrap().is_some());
    });
}

#[test]
fn repairs_are_those_of_fix() {
    let requests: [(&[Pass], &str); 5] = [
        (
            &[Pass::Unit, Pass::Epsilon, Pass::Useless],
            "--only=useless,epsilon,unit",
        ),
        (
            &[Pass::LeftRecursion, Pass::Factor],
            "--only=left-recursion,factor",
        ),
        (&[Pass::LeftRecursionWithoutEpsilon], "--without-epsilon"),
        (&[Pass::Cnf], "--only=cnf"),
        (&[Pass::Gnf], "--only=gnf"),
    ];
    each_grammar(|grammar, folder, sentence| {
        let mut repairs = vec![(grammar.repair(), folder.json(&["fix", "g.bnf"]))];
        for (passes, flag) in requests {
            repairs.push((
                grammar.transform(passes),
                folder.json(&["fix", "g.bnf", flag]),
            ));
        }
        for (repair, wanted) in repairs {
            let (repair, wanted) = (repair.unwrap(), &wanted["fix"]);
            assert_eq!(
                productions(repair.grammar()),
                wanted["grammar"]["productions"]
            );
            assert_eq!(repair.grammar().to_string(), wanted["text"]);
            assert_eq!(repair.grammar().is_ll1(), wanted["ll1"]);
            assert_eq!(json!(repair.remarks()), wanted["remarks"]);
            let mut steps = Vec::new();
            for step in repair.steps() {
                steps.push(json!({"kind": kebab(step.kind), "nonterminal": step.nonterminal, "text": step.text, "rules": step.rules}));
            }
            assert_eq!(
                json!(steps),
                only(&wanted["steps"], &["kind", "nonterminal", "text", "rules"])
            );
            assert!(repair.grammar().tree(sentence).is_ok());
        }
        assert_eq!(
            productions(grammar.transform(&[]).unwrap().grammar()),
            productions(grammar)
        );
    });
}

fn assert_same_marks(marks: &Marks, output: &Value) {
    let wanted = &output["grades"][0];
    let mut items = Vec::new();
    for answer in marks.answers() {
        items.push(json!({
            "question": answer.name,
            "right": answer.mark == Mark::Right,
            "carried": answer.mark == Mark::Carried,
            "missing": answer.missing,
            "extra": answer.extra,
            "hint": answer.feedback,
        }));
    }
    let keys = ["question", "right", "carried", "missing", "extra", "hint"];
    assert_eq!(json!(items), only(&wanted["items"], &keys));
    assert_eq!(marks.needs_review(), wanted["review"]);
    assert_eq!(
        marks.total().map(|total| total.earned),
        wanted["score"].as_f64()
    );
    for (index, points) in marks.points().iter().enumerate() {
        assert_eq!(points.earned, wanted["questions"][index]["score"]);
        assert_eq!(points.possible, wanted["questions"][index]["points"]);
    }
}

#[test]
fn marks_are_those_of_grade() {
    let rules = include_str!("../../docs/samples/sums.bnf");
    let toml = r##"
        grammar = "g.bnf"
        carried = 0.5
        conventions = { end-marker = "#" }
        question = [{ ask = "follow", points = 3 }, { ask = "first" }, { ask = "class", with = "slr" }]
    "##;
    let sets =
        "FOLLOW(E) = { $ }\nFOLLOW(E') = { $ }\nFOLLOW(T) = { +, $ }\nFIRST(E') = { +, id }\n";
    let more = "SLR(1): yes\nFIRST(X) = { id }\n";
    let folder = Folder::with(&[
        ("g.bnf", rules),
        ("hw.toml", toml),
        ("1.txt", sets),
        ("2.txt", more),
    ]);
    let submission = Submission::new("1.txt", sets).and("2.txt", more);
    let assignment = Assignment::read_with(toml, |path| std::fs::read(folder.path(path))).unwrap();
    let grade = |set: &str, flags: &[&str]| {
        folder.json(&[&["grade", set, "1.txt", "2.txt", "--together"], flags].concat())
    };

    let marks = assignment.mark(&submission).unwrap();
    assert_same_marks(&marks, &grade("hw.toml", &[]));
    assert!(marks.answers().iter().any(|it| it.mark == Mark::Carried));
    assert_eq!(marks.answers().last().unwrap().number, Some(3));
    let marks = Grammar::read(rules).unwrap().mark(&submission).unwrap();
    assert_same_marks(&marks, &grade("g.bnf", &[]));
    let marks = assignment.mark(&submission.hints_only()).unwrap();
    assert_same_marks(&marks, &grade("hw.toml", &["--hints"]));
}

#[test]
fn what_cannot_be_marked_is_an_error() {
    let with = |grammar: &str, question: &str| {
        Assignment::read(format!("grammar = '{grammar}'\nquestion = [{question}]"))
    };
    let named = with("hw.bnf", "{ ask = 'll1' }").unwrap_err();
    assert_eq!(named.code(), Code::File);
    assert!(named.to_string().contains("read_with"), "{named}");
    let no_sentence = with("S -> a", "{ ask = 'derivation', input = 'a a' }");
    assert_eq!(no_sentence.unwrap_err().code(), Code::Assignment);
    let assignment = with("S -> a", "{ ask = 'll1' }").unwrap();
    let blank = assignment.mark(&Submission::new("mine.txt", ""));
    assert_eq!(blank.unwrap_err().code(), Code::Sheet);
}

/// A server marks on many threads. It would stop compiling if one of these came to hold an `Rc`.
#[test]
fn one_assignment_marks_on_several_threads() {
    fn shared<T: Send + Sync + std::panic::RefUnwindSafe>(value: &T) -> &T {
        value
    }
    let assignment = Assignment::read("grammar = 'S -> a'\nquestion = [{ ask = 'll1' }]").unwrap();
    let tree: Tree = assignment.grammar().tree("a").unwrap();
    assert_eq!(shared(&tree).nodes().len(), 2);
    let mark = |sheet: &str| shared(&assignment).mark(&Submission::new("mine.txt", sheet));
    std::thread::scope(|scope| {
        let right = scope.spawn(|| mark("LL(1): yes"));
        let wrong = scope.spawn(|| mark("LL(1): no"));
        assert!(right.join().unwrap().unwrap().is_all_right());
        assert!(!wrong.join().unwrap().unwrap().is_all_right());
    });
}
