//! Precedence climbing: parses `E → E + E | E * E | id` by the operators' levels, with no rewriting.
//!
//! To parse an operand that may hold the operators of some least level: take one production that does not start with
//! its own head, and then keep taking operators of that level or tighter. With `+` at level 1 and `*` at level 2, both
//! grouping to the left, the input `a * b + c` goes:
//!
//! ```text
//! operand, any level: a
//! │ take * (level 2)
//! │ operand, level 3 and up: b
//! │ │ leave +, for 1 is below 3
//! │ build a * b
//! │ take + (level 1)
//! │ operand, level 2 and up: c
//! │ build (a * b) + c
//! ```
//!
//! The textbook's version calls itself. Here each call is a `Frame` on a stack of our own, so that deep input cannot
//! overflow the real one. The grammar around the operators need not be LL(1): where the lookahead leaves several
//! productions open, they are tried in order, as in `backtrack.rs`.
//!
//! Source: Richards and Whitby-Strevens, *BCPL: the language and its compiler*, 1979; the name is Norvell's, in "Parsing
//! expressions by recursive descent".

use super::levels::{Least, Operators, ends_with_head, starts_with_head};
use crate::analysis::Analysis;
use crate::grammar::{Nonterminal, ProductionId, Symbol, Terminal};
use crate::parsing::postorder;
use crate::parsing::record::Record;
use crate::parsing::trace::{ClimbAction, Move};
use crate::parsing::verdict::Stop;

#[derive(Clone, Copy)]
enum Task {
    /// Parse a `head` whose operators are of level `least` and up.
    Operand { head: Nonterminal, least: Least },
    /// An operand is in hand: take the operators of level `least` and up that come after it.
    Operators { head: Nonterminal, least: Least },
    /// Parse a body from its symbol `from` on. If it ends with its own head, that operand has this `least`.
    Body {
        production: ProductionId,
        from: usize,
        least: Least,
    },
    /// The input must end here.
    End,
}

/// A task, and what comes after it. A kept frame never changes, so a choice point has to remember only one.
#[derive(Clone, Copy)]
struct Frame {
    task: Task,
    /// The place in `frames` of the frame to go on with.
    caller: usize,
    /// How far the trace is indented.
    depth: u32,
    /// Operands opened since a token was last taken. More of them than there are nonterminals is left recursion.
    opened: u32,
}

impl Frame {
    fn with(self, task: Task) -> Frame {
        Frame { task, ..self }
    }
}

/// Which of the productions that fit the lookahead to take, from 0, and the row of the trace that took the one before.
#[derive(Clone, Copy)]
struct Retry {
    option: usize,
    step: usize,
}

/// All that is needed to do a frame's task again in another way.
struct ChoicePoint {
    frame: Frame,
    retry: Retry,
    position: usize,
    frames: usize,
    finished: usize,
}

struct Climber<'a, 'r, 'l> {
    analysis: &'a Analysis,
    levels: Operators<'a>,
    tokens: &'a [Terminal],
    position: usize,
    frames: Vec<Frame>,
    choice_points: Vec<ChoicePoint>,
    /// Productions, in the order in which their bodies were finished.
    finished: Vec<ProductionId>,
    record: &'r mut Record<'l, ClimbAction>,
}

pub fn parse(
    analysis: &Analysis,
    tokens: &[Terminal],
    record: &mut Record<ClimbAction>,
) -> Result<(), Stop> {
    let end = Frame {
        task: Task::End,
        caller: 0,
        depth: 0,
        opened: 0,
    };
    let mut climber = Climber {
        analysis,
        levels: Operators::new(&analysis.grammar),
        tokens,
        position: 0,
        frames: vec![end],
        choice_points: Vec::new(),
        finished: Vec::new(),
        record,
    };
    let head = analysis.grammar.start;
    climber.run(end.with(Task::Operand {
        head,
        least: Least::ANY,
    }))
}

impl Climber<'_, '_, '_> {
    /// Each task gives the next frame, or `None` if the input does not fit.
    fn run(&mut self, mut frame: Frame) -> Result<(), Stop> {
        let grammar = &self.analysis.grammar;
        let mut retry = None;
        let mut furthest = 0;
        loop {
            self.check_limits()?;
            let next = match frame.task {
                Task::Operand { head, least } => self.operand(frame, head, least, retry)?,
                Task::Operators { head, least } => self.operators(frame, head, least, retry),
                Task::Body {
                    production,
                    from,
                    least,
                } => self.body(frame, production, from, least),
                Task::End if self.lookahead() == grammar.end() => return self.accept(frame),
                Task::End => self.mismatch(frame, grammar.end().into()),
            };
            if let Some(next) = next {
                (frame, retry) = (next, None);
                continue;
            }
            furthest = furthest.max(self.position);
            let Some(point) = self.choice_points.pop() else {
                self.record.fail_at_furthest(grammar, furthest);
                return Ok(());
            };
            self.frames.truncate(point.frames);
            self.finished.truncate(point.finished);
            self.position = point.position;
            (frame, retry) = (point.frame, Some(point.retry));
        }
    }

    /// Starts an operand, by a production that does not start with its own head.
    fn operand(
        &mut self,
        frame: Frame,
        head: Nonterminal,
        least: Least,
        retry: Option<Retry>,
    ) -> Result<Option<Frame>, Stop> {
        let grammar = &self.analysis.grammar;
        if frame.opened as usize > grammar.nonterminals().len() {
            self.log(frame, Move::Stop(head));
            return Err(Stop::LeftRecursion(head));
        }
        let productions = grammar.alternatives(head);
        let has_operators = productions
            .iter()
            .any(|&one| starts_with_head(grammar, one));
        let mut inner = Frame {
            opened: frame.opened + 1,
            ..frame
        };
        if has_operators {
            if retry.is_none() {
                self.log(
                    frame,
                    ClimbAction::Operand {
                        head,
                        least: least.level,
                    },
                );
            }
            inner.depth += 1;
        }

        let option = retry.map_or(0, |retry| retry.option);
        let mut options = ways_to_start(self.analysis, head, self.lookahead()).skip(option);
        let Some(production) = options.next() else {
            return Ok(self.mismatch(inner, head.into()));
        };
        if options.next().is_some() {
            self.remember(frame, option + 1);
        }
        match retry {
            Some(Retry { step, .. }) => self.log(inner, Move::Retry { step, production }),
            None => self.log(inner, Move::expand(production)),
        }

        let mut least_on_the_right = Least::ANY;
        if has_operators {
            inner.caller = self.keep(inner.with(Task::Operators { head, least }));
            least_on_the_right = self.levels.after_prefix(production);
        }
        Ok(Some(inner.with(Task::Body {
            production,
            from: 0,
            least: least_on_the_right,
        })))
    }

    /// Takes the lookahead as an operator if it is tight enough. If not, the operand is finished.
    fn operators(
        &mut self,
        frame: Frame,
        head: Nonterminal,
        least: Least,
        retry: Option<Retry>,
    ) -> Option<Frame> {
        let lookahead = self.lookahead();
        let first_option = retry.map_or(0, |retry| retry.option);
        let all = ways_to_go_on(self.analysis, head, lookahead);
        let mut options = all.enumerate().skip(first_option).peekable();
        while let Some((option, production)) = options.next() {
            let declared = self.levels.of_operator(production, lookahead);
            let level = declared.map(|declared| declared.level);
            if let Some(level) = level
                && level < least.level
            {
                if least.would_chain(level) {
                    self.log(frame, ClimbAction::Chain { production, level });
                    return None;
                }
                let least = least.level;
                self.log(
                    frame,
                    ClimbAction::Leave {
                        production,
                        level,
                        least,
                    },
                );
                continue;
            }
            self.log(frame, ClimbAction::Take { production, level });
            // Without a declaration, nothing says that the lookahead is an operator here; it may just follow.
            if options.peek().is_some() || declared.is_none() {
                self.remember(frame, option + 1);
            }
            let least = self.levels.after_infix(production, declared);
            // The left operand is in hand already, and after the body this same frame looks for another operator.
            let task = Task::Body {
                production,
                from: 1,
                least,
            };
            let caller = self.keep(frame);
            return Some(Frame {
                task,
                caller,
                ..frame
            });
        }
        Some(self.return_from(frame))
    }

    /// Parses one symbol of a body.
    fn body(
        &mut self,
        frame: Frame,
        production: ProductionId,
        from: usize,
        least: Least,
    ) -> Option<Frame> {
        let grammar = &self.analysis.grammar;
        let body = grammar.body(production);
        let rest = frame.with(Task::Body {
            production,
            from: from + 1,
            least,
        });
        match body.get(from).copied() {
            None => {
                let is_prefix = least != Least::ANY && ends_with_head(grammar, production);
                if is_prefix || starts_with_head(grammar, production) {
                    self.log(frame, ClimbAction::Build(production));
                }
                self.finished.push(production);
                Some(self.return_from(frame))
            }
            Some(Symbol::Terminal(terminal)) if terminal != self.lookahead() => {
                self.mismatch(frame, terminal.into())
            }
            // A grammar may spell out the end marker, which `Task::End` must still see.
            Some(Symbol::Terminal(terminal)) if terminal == grammar.end() => Some(rest),
            Some(Symbol::Terminal(terminal)) => {
                self.log(frame, Move::Match(terminal));
                self.position += 1;
                Some(Frame { opened: 0, ..rest })
            }
            Some(Symbol::Nonterminal(head)) => {
                let is_right_operand = from + 1 == body.len() && head == grammar.head(production);
                let least = if is_right_operand { least } else { Least::ANY };
                let task = Task::Operand { head, least };
                Some(Frame {
                    task,
                    caller: self.keep(rest),
                    ..frame
                })
            }
        }
    }

    fn accept(&mut self, frame: Frame) -> Result<(), Stop> {
        self.log(frame, Move::Accept);
        if self.record.keep.derivation {
            self.record.derivation = postorder::to_leftmost(&self.analysis.grammar, &self.finished);
        }
        Ok(())
    }

    fn mismatch(&mut self, frame: Frame, wanted: Symbol) -> Option<Frame> {
        self.log(frame, Move::Error(wanted));
        None
    }

    fn keep(&mut self, frame: Frame) -> usize {
        self.frames.push(frame);
        self.frames.len() - 1
    }

    fn return_from(&mut self, frame: Frame) -> Frame {
        let mut caller = self.frames[frame.caller];
        caller.opened = caller.opened.min(frame.opened);
        // A frame that no choice point can go back to is of no more use. The first one, `Task::End`, always stays.
        let still_needed = self.choice_points.last().map_or(1, |point| point.frames);
        if frame.caller >= still_needed {
            self.frames.truncate(frame.caller);
        }
        caller
    }

    fn remember(&mut self, frame: Frame, option: usize) {
        self.choice_points.push(ChoicePoint {
            frame,
            retry: Retry {
                option,
                step: self.record.steps.count.total,
            },
            position: self.position,
            frames: self.frames.len(),
            finished: self.finished.len(),
        });
    }

    fn lookahead(&self) -> Terminal {
        self.tokens[self.position]
    }

    fn log(&mut self, frame: Frame, action: impl Into<ClimbAction>) {
        self.record
            .log_at_depth(self.position, frame.depth as usize, action);
    }

    fn check_limits(&mut self) -> Result<(), Stop> {
        let limits = self.record.limits;
        self.record.budget.spend(1)?;
        limits
            .frames
            .check(self.frames.len().max(self.choice_points.len()))?;
        Ok(limits.derivation.check(self.finished.len())?)
    }
}

/// The productions that can start an operand here: those that take the lookahead, and then those that vanish before it.
fn ways_to_start(
    analysis: &Analysis,
    head: Nonterminal,
    lookahead: Terminal,
) -> impl Iterator<Item = ProductionId> {
    let grammar = &analysis.grammar;
    let takes = move |&production: &ProductionId| analysis.can_start(production, lookahead);
    let vanishes = move |production: &ProductionId| {
        !takes(production)
            && analysis.first.all_nullable(grammar.body(*production))
            && analysis.follow[head].contains(lookahead)
    };
    let all = grammar.alternatives(head).iter().copied();
    let starters = all.filter(|&production| !starts_with_head(grammar, production));
    starters
        .clone()
        .filter(takes)
        .chain(starters.filter(vanishes))
}

/// The productions `head → head β` in which β can start with the lookahead.
fn ways_to_go_on(
    analysis: &Analysis,
    head: Nonterminal,
    lookahead: Terminal,
) -> impl Iterator<Item = ProductionId> {
    let grammar = &analysis.grammar;
    let fits = move |&production: &ProductionId| {
        starts_with_head(grammar, production)
            && analysis
                .first
                .starts_with(&grammar.body(production)[1..], lookahead)
    };
    grammar.alternatives(head).iter().copied().filter(fits)
}
