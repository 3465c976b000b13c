//! Completions and suggested commands, in a real fish. `cargo test -- --ignored` runs these.

use crate::run::Folder;

#[test]
#[ignore = "needs fish"]
fn fish_completes_a_command_or_a_file_as_the_first_argument() {
    let folder = Folder::with(&[("chains.bnf", "S -> a")]);
    folder.write("ours.fish", &folder.run(&["completions", "fish"]).stdout);
    for (line, offers) in [
        ("firstfollow ch", &["chains.bnf", "check"][..]),
        ("firstfollow --ascii ch", &["chains.bnf", "check"]),
        ("firstfollow check ch", &["chains.bnf"]),
    ] {
        let script = format!("source ours.fish; complete -C '{line}'");
        let output = folder.tool("fish", &["--no-config", "-c", &script], "");
        output.expect(0, offers);
    }
}

#[test]
#[ignore = "needs fish"]
fn fish_runs_a_suggested_command_whatever_the_file_is_called() {
    for name in ["E's.bnf", "E' $1.bnf", "1' $.bnf", r"a\\b's.bnf"] {
        let folder = Folder::with(&[(name, "S -> a b | a c")]);
        let refusal = folder.run(&["generate", name, "--lang", "c"]).stderr;
        let (_, rest) = refusal.split_once("firstfollow fix ").unwrap();
        let script = format!("printf %s {}", rest.lines().next().unwrap());
        let output = folder.tool("fish", &["--no-config", "-c", &script], "");
        assert_eq!(output.stdout, name);
    }
}
