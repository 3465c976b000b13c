//! `scan`: an input's tokens, and the scanner's DFA.

use std::sync::Arc;

use super::inputs::Input;
use super::outcome::Found;
use super::presenter::{Findings, Presenter};
use super::subject::{Notes, Subject};
use crate::base::diagnostic::{Code, Result};
use crate::base::source::Source;
use crate::output::report::dfa::DfaView;
use crate::output::report::scan::{ScanReport, TokenList};
use crate::parsing::{Scanned, scan};
use crate::scanner::Scanner;

struct Tokens {
    scanner: Scanner,
    scanned: Option<(Arc<Source>, Scanned)>,
    dfa: bool,
}

pub fn run(input: Option<Input>, dfa: bool, subject: &Subject, notes: &mut Notes) -> Result<Found> {
    notes.spare(Code::LeftRecursion);
    let scanner = Scanner::new(subject.grammar())?;
    let mut scanned = None;
    let mut errors = Vec::new();
    if let Some(input) = subject.decode_if_given(input, notes)? {
        let result = scan(subject.grammar(), &scanner, &input)?;
        errors.extend(result.errors.iter().map(|error| error.diagnostic.clone()));
        scanned = Some((input, result));
    }
    let mut found = Found::new(
        errors.is_empty(),
        Tokens {
            scanner,
            scanned,
            dfa,
        },
    );
    found.input_errors = errors;
    Ok(found)
}

impl Findings for Tokens {
    fn present(&self, subject: &Subject, presenter: &mut Presenter) -> Result<()> {
        let grammar = subject.grammar();
        let mut report = ScanReport {
            scan: None,
            dfa: None,
        };
        if let Some((input, scanned)) = &self.scanned {
            let most = presenter.rows().unwrap_or(usize::MAX);
            report.scan = Some(TokenList::new(
                grammar,
                &self.scanner,
                input,
                scanned,
                most,
            )?);
        }
        if self.dfa {
            report.dfa = Some(DfaView::new(grammar, &self.scanner.dfa)?);
        }
        presenter.show(&report)
    }
}
