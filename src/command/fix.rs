//! `fix`: the grammar rewritten, to LL(1) if possible.

use super::outcome::{Answer, Found};
use super::presenter::{Findings, Presenter};
use super::subject::{Notes, Subject};
use crate::analysis::Analysis;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::output::report::fix::{FixReport, refusal_error};
use crate::transform::{self, Fixed, Form, Pass, is_cnf, is_gnf};

struct Repair {
    fixed: Fixed,
    wanted_ll1: bool,
    every_step: bool,
}

pub struct Request {
    /// With passes here, just those are applied, and LL(1) is not the aim.
    pub only: Vec<Pass>,
    pub without_epsilon: bool,
    /// Whether a long list of steps is shown in full, rather than summed up.
    pub every_step: bool,
}

impl Request {
    pub fn is_about_a_normal_form(&self) -> bool {
        self.only.iter().any(|pass| pass.form().is_some())
    }
}

pub fn run(request: Request, subject: &Subject, notes: &mut Notes) -> Result<Found> {
    let only = &request.only[..];
    let wanted_ll1 = only.is_empty() && !request.without_epsilon;
    if wanted_ll1 {
        // These are what `fix` is for, and its steps say what became of each.
        for kind in [
            Code::LeftRecursion,
            Code::Cycle,
            Code::Duplicate,
            Code::Unproductive,
        ] {
            notes.spare(kind);
        }
    }
    let fixed = repair(&request, &subject.analysis)?;
    if fixed.analysis.left_recursion.groups.is_empty() || fixed.form.is_some() {
        notes.spare(Code::LeftRecursion);
    }
    if fixed.form.is_some() {
        notes.spare(Code::Cycle);
    }
    let mut answer = Answer::from(fixed.ll1.holds() || !only.is_empty());
    if !wanted_ll1 && let Some(limit) = fixed.cut_by {
        let message = format!("the rewriting is not finished: it stopped at {limit}");
        notes.push(Diagnostic::warning(Code::Limit, message));
        answer = Answer::CouldNotSay;
    }
    let repair = Repair {
        fixed,
        wanted_ll1,
        every_step: request.every_step,
    };
    Ok(Found::new(answer, repair))
}

pub fn repair(request: &Request, analysis: &Analysis) -> Result<Fixed> {
    let mut passes = request.only.clone();
    if request.without_epsilon && !request.is_about_a_normal_form() {
        // The search for an LL(1) grammar would factor the ε back in, so it is not made.
        passes.push(Pass::LeftRecursion);
    }
    let fixed = transform::fix_up_to_a_limit(analysis, &passes, request.without_epsilon)
        .map_err(|refusal| refusal_error(&analysis.grammar, refusal))?;
    check_form(&fixed)?;
    Ok(fixed)
}

/// The verdict says that the result is in the form, so that is checked, as its language was.
fn check_form(fixed: &Fixed) -> Result<()> {
    let is_in_form = match fixed.form {
        Some(Form::Cnf) => is_cnf(&fixed.analysis.grammar),
        Some(Form::Gnf) => is_gnf(&fixed.analysis.grammar),
        None => true,
    };
    if is_in_form {
        return Ok(());
    }
    let message = "the result was withheld: it is not in the normal form";
    Err(Diagnostic::error(Code::Internal, message).help("this is a bug in firstfollow"))
}

impl Findings for Repair {
    fn present(&self, _: &Subject, presenter: &mut Presenter) -> Result<()> {
        presenter.show(&FixReport::new(
            &self.fixed,
            self.wanted_ll1,
            self.every_step,
        ))
    }

    fn show_epsilon_as(&mut self, epsilon: &str) {
        self.fixed.analysis.grammar.epsilon = epsilon.to_owned();
    }
}
