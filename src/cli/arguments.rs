//! The command line.

use std::ffi::OsString;

use clap::{Args, ColorChoice, CommandFactory, Parser, Subcommand, ValueHint};

use super::flags::Flags;
use super::hyphens::{path, text};
use crate::backend::codegen::Language;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::limits::Limits;
use crate::base::wording::listed;
use crate::command::defaults;
use crate::command::why::Fact;
use crate::course::assignment::Must;
use crate::course::exercise;
use crate::output::render::Format;
use crate::output::report::lr;
use crate::output::report::parse::Part;
use crate::parsing::lr::Kind;
use crate::parsing::{Engine, Method};
use crate::transform::Pass;

/// A trace's columns need about this many characters.
pub const LEAST_WIDTH: u16 = 20;

pub const GETTING_STARTED: &str = "\
Save a grammar in a text file, one rule to a line:

  E  -> T E'
  E' -> + T E' | eps
  T  -> ( E ) | id

Examples:
  firstfollow hw.bnf \"id + id\"        sets, table, conflicts and trace
  firstfollow expr \"id + id * id\"     the same, on a built-in grammar
  firstfollow why expr follow T \")\"   why ) is in FOLLOW(T)
  firstfollow lr expr-left \"id + id\"  LR item sets, table and trace
  firstfollow fix expr-left           remove the left recursion
  firstfollow grade hw.bnf mine.txt   mark your own answers
  firstfollow hw.bnf id -o hw.html    a page that plays the trace
  firstfollow examples                list the built-in grammars";

/// A grammar workbench: FIRST and FOLLOW, LL(1) and LR tables, conflicts explained, parses traced, homework marked
#[derive(Parser)]
#[command(name = "firstfollow", bin_name = "firstfollow", version, max_term_width = 100, after_help = GETTING_STARTED)]
#[command(
    override_usage = "firstfollow GRAMMAR [INPUT] [OPTIONS]\n       firstfollow COMMAND ... [OPTIONS]"
)]
#[command(args_override_self = true)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten, next_help_heading = "Output")]
    pub output: Output,
    #[command(flatten)]
    pub flags: Flags,
}

#[derive(Args, Clone)]
pub struct Output {
    /// The format [default: by the extension of -o, else text]
    #[arg(long, global = true, ignore_case = true)]
    pub format: Option<Format>,
    /// Write to a file; its extension picks the format
    #[arg(short, long = "output", global = true, value_name = "FILE", value_parser = path(), value_hint = ValueHint::FilePath)]
    pub output: Option<OsString>,
    /// When to use colour; NO_COLOR is respected
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
    /// Draw with ASCII characters only
    #[arg(long, global = true)]
    pub ascii: bool,
    /// The width of text output [default: the terminal's, else 120]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(i64::from(LEAST_WIDTH)..))]
    pub width: Option<u16>,
    /// Print only errors, and build no trace
    #[arg(short, long, global = true)]
    pub quiet: bool,
    /// The most rows of a trace; 0 for all
    #[arg(long, global = true, value_name = "N", default_value_t = defaults::ROWS)]
    pub max_steps: usize,
}

#[derive(Args)]
pub struct GrammarArg {
    /// A file, - for standard input, or the name of a built-in grammar
    #[arg(value_parser = path(), value_hint = ValueHint::FilePath)]
    pub grammar: OsString,
}

#[derive(Args)]
pub struct GrammarAndInput {
    #[command(flatten)]
    pub grammar: GrammarArg,
    /// The text to work on; it needs no spaces
    #[arg(value_parser = text())]
    pub input: Option<String>,
    /// Read the input from a file; - for standard input
    #[arg(long, value_name = "PATH", conflicts_with = "input", value_parser = path(), value_hint = ValueHint::FilePath)]
    pub file: Option<OsString>,
}

#[derive(Args)]
pub struct ParseArgs {
    #[command(flatten)]
    pub target: GrammarAndInput,
    /// The parsing method
    #[arg(long = "with", value_name = "ENGINE", default_value = "table")]
    pub engine: Engine,
    /// What to show, with commas between [default: trace]
    #[arg(long, value_name = "PARTS", value_delimiter = ',')]
    pub show: Vec<Part>,
    /// Go on after an error, in panic mode
    #[arg(long)]
    pub recover: bool,
    /// Parse with the strong LL(k) table
    #[arg(short, value_parser = lookahead)]
    pub k: Option<usize>,
    /// Give each line of the input a verdict; blank lines are skipped
    #[arg(long, conflicts_with = "show")]
    pub each_line: bool,
}

#[derive(Args)]
pub struct LrArgs {
    #[command(flatten)]
    pub target: GrammarAndInput,
    /// The kind of table [default: slr, or lalr for a yacc file]
    #[arg(long = "with", value_name = "METHOD", ignore_case = true)]
    pub kind: Option<Kind>,
    /// What to show, with commas between [default: items,table,conflicts,trace]
    #[arg(long, value_name = "PARTS", value_delimiter = ',')]
    pub show: Vec<lr::Part>,
}

#[derive(Args)]
pub struct StepArgs {
    #[command(flatten)]
    pub target: GrammarAndInput,
    /// The method: table, shift-reduce, lr0, slr, lalr or lr1
    #[arg(
        long = "with",
        value_name = "METHOD",
        default_value = "table",
        ignore_case = true,
        hide_possible_values = true
    )]
    pub engine: Engine,
}

impl GrammarAndInput {
    pub fn has_input(&self) -> bool {
        self.input.is_some() || self.file.is_some()
    }
}

impl ParseArgs {
    pub fn asks_for_a_parse(&self) -> bool {
        self.k.is_some() || self.recover || !self.show.is_empty() || self.engine != Engine::Table
    }

    pub fn method(&self) -> Result<Method> {
        match (self.engine, self.k, self.recover) {
            (engine, None | Some(1), false) => Ok(engine.plain()),
            (Engine::Table, None | Some(1), true) => Ok(Method::Table { recover: true }),
            (Engine::Table, Some(k), false) => Ok(Method::StrongLl { k }),
            (Engine::Table, Some(_), true) => Err(usage(
                "panic mode works with the LL(1) table",
                "leave out `-k` or `--recover`",
            )),
            _ => Err(usage(
                "`-k` and `--recover` belong to the table engine",
                "leave out `--with`",
            )),
        }
    }
}

pub fn usage(message: &str, help: &str) -> Diagnostic {
    Diagnostic::error(Code::Usage, message).help(help)
}

#[derive(Subcommand)]
pub enum Command {
    /// The grammar as read, its sets, table and conflicts, and a trace (the default)
    Report(ParseArgs),
    /// Is it LL(1)? Why or why not, and what to do
    Check {
        /// Files, or the names of built-in grammars
        #[arg(required = true, value_name = "GRAMMAR", value_parser = path(), value_hint = ValueHint::FilePath)]
        grammars: Vec<OsString>,
        /// The greatest lookahead to try
        #[arg(short, default_value_t = defaults::MOST_K, value_parser = lookahead)]
        k: usize,
    },
    /// Is it LL(1), LR(0), SLR(1), LALR(1) or LR(1)? Is it ambiguous?
    Classify {
        /// Files, or the names of built-in grammars
        #[arg(required = true, value_name = "GRAMMAR", value_parser = path(), value_hint = ValueHint::FilePath)]
        grammars: Vec<OsString>,
    },
    /// Nullable, FIRST and FOLLOW, and each production's predict set
    Sets {
        #[command(flatten)]
        grammar: GrammarArg,
        /// Show the sets round by round, as on paper
        #[arg(long)]
        steps: bool,
        /// FIRST of a string of symbols, such as "A b C"
        #[arg(long, value_name = "SYMBOLS", value_parser = text())]
        of: Option<String>,
        /// Add FIRST_k and FOLLOW_k
        #[arg(short, value_parser = lookahead)]
        k: Option<usize>,
    },
    /// The parsing table
    Table {
        #[command(flatten)]
        grammar: GrammarArg,
        /// Mark the cells at which panic mode pops
        #[arg(long)]
        synch: bool,
        /// The strong LL(k) table
        #[arg(short, value_parser = lookahead)]
        k: Option<usize>,
    },
    /// Trace a parse, top-down or bottom-up
    Parse(ParseArgs),
    /// LR(0), SLR(1), LALR(1) or LR(1): item sets, table, conflicts and a trace
    Lr(LrArgs),
    /// Leftmost and rightmost derivations, handles and trees, on any grammar; INPUT may hold nonterminals
    Derive(GrammarAndInput),
    /// List an input's tokens, or the scanner's transition table
    Scan {
        #[command(flatten)]
        target: GrammarAndInput,
        /// Print the DFA that does the scanning
        #[arg(long)]
        dfa: bool,
    },
    /// Compute each line's value with the grammar's actions
    Eval(GrammarAndInput),
    /// Write a recursive-descent parser
    Generate {
        #[command(flatten)]
        grammar: GrammarArg,
        /// Its language [default: by the extension of -o]
        #[arg(long, ignore_case = true)]
        lang: Option<Language>,
    },
    /// Why a symbol is nullable, in FIRST, in FOLLOW or in a cell, or why not
    Why {
        #[command(flatten)]
        grammar: GrammarArg,
        /// What is asked about
        #[arg(ignore_case = true)]
        fact: Fact,
        /// Whose set, or which row; for `action`, a state such as 2 or I2
        #[arg(value_parser = text())]
        nonterminal: String,
        /// The member, or the column; without it, every member is explained
        #[arg(value_parser = text())]
        terminal: Option<String>,
        /// For `action`, the kind of LR table [default: slr, or lalr for a yacc file]
        #[arg(long = "with", value_name = "METHOD", ignore_case = true)]
        kind: Option<Kind>,
    },
    /// Rewrite the grammar, to LL(1) if possible, keeping its language
    Fix {
        #[command(flatten)]
        grammar: GrammarArg,
        /// Apply just these steps, with commas between
        #[arg(long, value_name = "STEPS", value_delimiter = ',')]
        only: Vec<Pass>,
        /// Remove left recursion with no new ε-rule, and do not factor
        #[arg(long)]
        without_epsilon: bool,
        /// Show every step, even of a long repair
        #[arg(long)]
        steps: bool,
    },
    /// List sentences, shortest first
    Sentences {
        #[command(flatten)]
        grammar: GrammarArg,
        /// List all of up to N tokens
        #[arg(long, value_name = "N")]
        max_length: Option<usize>,
        /// List N of them [default: 20]
        #[arg(long, value_name = "N", value_parser = clap::builder::RangedU64ValueParser::<usize>::new().range(1..))]
        count: Option<usize>,
    },
    /// Find a shortest sentence that only one of two grammars derives
    Compare {
        #[command(flatten)]
        grammar: GrammarArg,
        /// The grammar to compare it with
        #[arg(value_parser = path(), value_hint = ValueHint::FilePath)]
        other: OsString,
        /// The longest sentences to compare
        #[arg(long, value_name = "N", default_value_t = defaults::LONGEST_COMPARED)]
        max_length: usize,
    },
    /// Write an answer sheet, blank or solved
    Sheet {
        #[command(flatten)]
        target: GrammarAndInput,
        /// Fill in the answers
        #[arg(long)]
        solved: bool,
    },
    /// Mark answer sheets, and say what is wrong and why
    Grade(GradeArgs),
    /// Make up a fresh assignment, for `sheet` and `grade`
    Exercise {
        /// Short for --kind KIND
        #[arg(
            value_name = "KIND",
            ignore_case = true,
            conflicts_with = "kind",
            hide_possible_values = true
        )]
        named: Option<exercise::Kind>,
        /// What it is about
        #[arg(long, default_value = "sets", ignore_case = true)]
        kind: exercise::Kind,
        /// The same seed gives the same exercise [default: a random one]
        #[arg(long, value_name = "TEXT", value_parser = text())]
        seed: Option<String>,
        /// How much work it is
        #[arg(long, default_value = "medium", ignore_case = true)]
        size: exercise::Size,
    },
    /// Practise: pick each production, or each shift and reduction, yourself
    Step(StepArgs),
    /// List the built-in grammars, or print one
    Examples {
        /// The grammar to print
        name: Option<String>,
    },
    /// Print a shell's completion script
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    Man,
}

#[derive(Args)]
pub struct GradeArgs {
    #[command(flatten)]
    pub grammar: GrammarArg,
    /// Sheets, or folders or zip archives of them
    #[arg(required = true, value_parser = path(), value_hint = ValueHint::AnyPath)]
    pub answers: Vec<OsString>,
    /// Point at the rule, and give no answer away
    #[arg(long)]
    pub hints: bool,
    /// What a rewritten grammar must be, with commas between [default: ll1]
    #[arg(long, value_name = "FORMS", value_delimiter = ',', value_parser = must)]
    pub must: Option<Vec<Must>>,
    /// The LR method of the item sets, table and trace [default: as the sheet says, else slr]
    #[arg(long = "with", value_name = "METHOD", ignore_case = true)]
    pub method: Option<Kind>,
    /// Write a page for each student into this folder
    #[arg(long, value_name = "DIR", value_parser = path(), value_hint = ValueHint::DirPath)]
    pub feedback: Option<OsString>,
    /// Mark all the files as one student's
    #[arg(long)]
    pub together: bool,
}

fn must(text: &str) -> Result<Must, String> {
    Must::named(text).ok_or_else(|| format!("use {}", listed(Must::ALL.map(Must::name), "or")))
}

fn lookahead(text: &str) -> Result<usize, String> {
    let Ok(k @ 1..) = text.parse::<usize>() else {
        return Err("k is a whole number, from 1".into());
    };
    match Limits::DEFAULT.lookahead.check(k) {
        Ok(()) => Ok(k),
        Err(limit) => Err(format!("that is past {limit}")),
    }
}

pub fn definition() -> clap::Command {
    // A true-or-false setting works bare, or with a value after `=`.
    Cli::command().mut_args(|argument| match argument.get_value_names() {
        Some([name]) if name == "BOOL" => argument
            .num_args(0..=1)
            .require_equals(true)
            .default_missing_value("true")
            .hide_possible_values(true),
        _ => argument,
    })
}
