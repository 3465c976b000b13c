//! Times whole processes beside Bison and flex. Run it with `cargo bench`; it needs `bison`, `flex`, `gcc`,
//! `hyperfine` and GNU `time`. It prints the table of `docs/performance.md`, and fails if a target is missed.

mod workloads;

use std::path::Path;
use std::process::{Command, ExitCode, Stdio};

/// The commands take turns this often, so that a busy moment does not fall on just one of them.
const ROUNDS: usize = 11;

struct Bench<'a> {
    folder: &'a Path,
    all_met: bool,
}

impl Bench<'_> {
    fn write(&self, name: &str, text: impl AsRef<[u8]>) {
        std::fs::write(self.folder.join(name), text).unwrap();
    }

    fn run(&self, words: &[&str]) {
        let status = Command::new(words[0])
            .args(&words[1..])
            .current_dir(self.folder)
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .status();
        let status = status.unwrap_or_else(|error| panic!("cannot run {}: {error}", words[0]));
        let may_say_no = words[0] == "time" && words.contains(&"lr");
        assert!(
            status.success() || (may_say_no && status.code() == Some(1)),
            "{words:?} failed"
        );
    }

    /// The median time of each command, in milliseconds.
    fn times<const N: usize>(&self, commands: [&str; N]) -> [f64; N] {
        let mut times = [(); N].map(|()| Vec::new());
        for _ in 0..ROUNDS {
            self.run(
                &[
                    &[
                        "hyperfine",
                        "-N",
                        // A grammar with a conflict gives exit 1. `peak_megabytes` checks that a run had an answer.
                        "--ignore-failure",
                        "--min-runs=1",
                        "--max-runs=8",
                        "--export-json=times.json",
                    ],
                    &commands[..],
                ]
                .concat(),
            );
            let json: serde_json::Value =
                serde_json::from_slice(&std::fs::read(self.folder.join("times.json")).unwrap())
                    .unwrap();
            for (index, times) in times.iter_mut().enumerate() {
                times.extend(
                    json["results"][index]["times"]
                        .as_array()
                        .unwrap()
                        .iter()
                        .map(|time| 1000.0 * time.as_f64().unwrap()),
                );
            }
        }
        times.map(|mut times| {
            times.sort_by(f64::total_cmp);
            times[times.len() / 2]
        })
    }

    fn peak_megabytes(&self, command: &str) -> f64 {
        self.run(
            &[
                &["time", "--quiet", "--format=%M", "--output=peak"][..],
                &command.split(' ').collect::<Vec<_>>(),
            ]
            .concat(),
        );
        std::fs::read_to_string(self.folder.join("peak"))
            .unwrap()
            .trim()
            .parse::<f64>()
            .unwrap()
            * 1024.0
            / 1e6
    }

    fn compare(
        &mut self,
        work: &str,
        [ours, other]: [&str; 2],
        ratio_target: f64,
        memory_target: Option<f64>,
    ) {
        let ([time, beside], peak) = (self.times([ours, other]), self.peak_megabytes(ours));
        let met =
            time / beside <= ratio_target && memory_target.is_none_or(|target| peak <= target);
        let ratio = |ratio: f64| {
            if ratio < 0.1 {
                format!("1/{:.0}", 1.0 / ratio)
            } else {
                format!("{ratio:.2}")
            }
        };
        let memory = memory_target
            .map(|target| format!(" (at most {target})"))
            .unwrap_or_default();
        let (found, target) = (ratio(time / beside), ratio(ratio_target));
        println!(
            "| {work} | {time:.1} | {beside:.1} | {found} | {target} | {peak:.0}{memory} |{}",
            if met { "" } else { " MISSED" }
        );
        self.all_met &= met;
    }
}

fn compare_lr_tables(bench: &mut Bench) {
    bench.write(
        "sql.y",
        workloads::yacc(&workloads::keyword_language(270, 400)),
    );
    bench.write(
        "copies.y",
        workloads::yacc(&workloads::operator_language(15, 130)),
    );
    bench.write(
        "c.y",
        workloads::yacc(&workloads::operator_language(15, 60)),
    );
    bench.compare(
        "`lr -q`, keywords; Bison",
        ["./ff lr sql.y -q", "bison -fsyntax-only sql.y"],
        1.0 / 4.0,
        Some(100.0),
    );
    bench.compare(
        "`lr -q --with lr1`, operators; Bison's canonical LR",
        [
            "./ff lr copies.y -q --with lr1",
            "bison -fsyntax-only -Dlr.type=canonical-lr copies.y",
        ],
        1.0 / 25.0,
        Some(500.0),
    );
    bench.compare(
        "`lr --show conflicts`, operators; Bison's counterexamples",
        [
            "./ff lr c.y --show conflicts",
            "bison -fsyntax-only -Wcounterexamples c.y",
        ],
        1.0 / 25.0,
        None,
    );
}

fn main() -> ExitCode {
    let folder = tempfile::tempdir().unwrap();
    let mut bench = Bench {
        folder: folder.path(),
        all_met: true,
    };
    std::fs::copy(env!("CARGO_BIN_EXE_firstfollow"), folder.path().join("ff")).unwrap();
    bench.write("expr.y", include_str!("expr.y"));
    bench.write("expr.l", include_str!("expr.l"));
    bench.run(&["bison", "-d", "expr.y"]);
    bench.run(&["flex", "-Cf", "expr.l"]);
    bench.run(&["gcc", "-O2", "-o", "peer", "expr.tab.c", "lex.yy.c"]);

    println!(
        "| Work, and what it is beside | ms | Beside, ms | Ratio | At most | Peak MB |\n|---|--:|--:|--:|--:|--:|"
    );
    bench.compare(
        "The report on `expr`; Bison",
        ["./ff expr id+id*id", "bison -fsyntax-only expr.y"],
        3.0,
        None,
    );
    for (name, rules, target) in [
        (
            "language",
            workloads::language as fn(usize) -> _,
            1.0 / 25.0,
        ),
        ("chain", workloads::chain, 0.01),
    ] {
        bench.write("small.bnf", workloads::plain(&rules(10_000)));
        bench.write("small.y", workloads::yacc(&rules(10_000)));
        bench.write("large.bnf", workloads::plain(&rules(100_000)));
        bench.compare(
            &format!("`check`, {name} of 10,000; Bison"),
            ["./ff check small.bnf", "bison -fsyntax-only small.y"],
            target,
            None,
        );
        bench.compare(
            &format!("`check`, {name} of 100,000; of 10,000"),
            ["./ff check large.bnf", "./ff check small.bnf"],
            15.0,
            Some(200.0),
        );
    }
    bench.write("small.txt", workloads::sentence(10));
    bench.write("large.txt", workloads::sentence(100));
    let [small, large] =
        ["small", "large"].map(|size| format!("./ff parse expr -q --file {size}.txt"));
    bench.compare(
        "`parse expr -q`, 10 MB; Bison and flex",
        [&small, "./peer small.txt"],
        2.0 / 3.0,
        Some(30.0),
    );
    bench.compare(
        "`parse expr -q`, 100 MB; 10 MB",
        [&large, &small],
        12.0,
        Some(120.0),
    );

    bench.compare(
        "`parse expr-left -q --with lalr`, 10 MB; Bison and flex",
        [
            "./ff parse expr-left -q --with lalr --file small.txt",
            "./peer small.txt",
        ],
        1.0,
        Some(30.0),
    );
    compare_lr_tables(&mut bench);

    std::fs::create_dir(folder.path().join("class")).unwrap();
    bench.run(&[
        "./ff", "sheet", "expr", "id+id*id", "--solved", "-o", "key.toml",
    ]);
    let key = std::fs::read_to_string(folder.path().join("key.toml")).unwrap();
    for student in 0..500 {
        bench.write(
            &format!("class/{student}.toml"),
            key.replacen("\")\", ", "", student % 5),
        );
    }
    // Some sheets are wrong, so the exit status is 1.
    bench.write("grade.sh", "./ff grade expr class; test $? = 1");
    let [time] = bench.times(["sh grade.sh"]);
    println!(
        "| `grade`, 500 sheets; one second | {time:.1} | 1000.0 | {:.2} | 1.00 | {:.0} |",
        time / 1000.0,
        bench.peak_megabytes("sh grade.sh")
    );
    if bench.all_met && time < 1000.0 {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}
