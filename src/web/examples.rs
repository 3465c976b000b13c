//! The built-in grammars, each with an input to try.

use serde::Serialize;

use crate::command::examples;

const INPUTS: [(&str, &str); 22] = [
    ("expr", "id + id * id"),
    ("expr-left", "id * id + id"),
    ("parens", "( ( ) ) ( )"),
    (
        "dangling-else",
        "if true then if false then other else other",
    ),
    ("if-then-else", "if exp then cmd else cmd"),
    ("stat-list", "s ; s ; s"),
    ("pascal-type", "array [ num dots num ] of integer"),
    ("declarations", "int ⇒ bool id ; id ;"),
    ("backtrack", "a a c b"),
    ("operators", "num + num * num ^ num"),
    ("calculator", "2 * (3 + 4)"),
    ("calculator-naive", "8 - 3 - 2"),
    ("micro", "inicio leer(a); b := a + 1; fin"),
    ("table-language", "def t (a: integer) t := { (1) }"),
    ("json", r#"{"a": [1, true]}"#),
    ("pl0", "var x; begin x := 1 + 2 end."),
    ("lr0-lists", "( id , ( id ) )"),
    ("slr-sums", "id + ( id + id )"),
    ("lalr-assign", "id = num"),
    ("lr1-merge", "( num , num ]"),
    ("ll1-not-slr", "global id = - id"),
    ("cnf-pairs", "( ( ) ) ( )"),
];

#[derive(Serialize)]
pub struct Example {
    pub name: &'static str,
    teaches: &'static str,
    pub text: &'static str,
    pub input: &'static str,
}

pub fn all() -> Vec<Example> {
    let mut all = Vec::new();
    for example in examples::all() {
        let input = INPUTS.iter().find(|(name, _)| *name == example.name);
        all.push(Example {
            name: example.name,
            teaches: example.teaches,
            text: example.text,
            input: input.map_or("", |(_, input)| input),
        });
    }
    all
}
