//! Runs a grammar's actions over a parse, children before their parent.
//!
//! With `E → E + E {: $1 + $3 :} | num` and the input `1 + 2`, the values on the stack are:
//!
//! ```text
//! 1          the token 1; then E → num, which has no action and passes it on
//! 1 "+" 2    the other two symbols of E → E + E
//! 3          its action has taken the three values, and left its own
//! ```
//!
//! Source: Aho, Lam, Sethi and Ullman, *Compilers*, 2nd edition, section 5.2.3, on S-attributed definitions.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::value::{self, Value};
use crate::base::advice::{Advice, Deed, Offer};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::limits::{Budget, Limit};
use crate::base::source::{Source, Span};
use crate::grammar::action::{Action, Instruction};
use crate::grammar::{ProductionId, Symbol};
use crate::parsing::{InLanguage, Keep, Method, Parser};

/// Why a line has no value.
pub enum Fault {
    /// The line is wrong: a syntax error, or arithmetic that has no answer.
    Line(Diagnostic),
    /// The question cannot be answered, for this line or any other.
    Run(Diagnostic),
}

enum ActionError {
    Arithmetic(String),
    Limit(Limit),
}

impl From<String> for ActionError {
    fn from(message: String) -> ActionError {
        ActionError::Arithmetic(message)
    }
}

impl From<Limit> for ActionError {
    fn from(limit: Limit) -> ActionError {
        ActionError::Limit(limit)
    }
}

impl ActionError {
    /// `span` is the text of the node whose action it was.
    fn at(self, input: &Arc<Source>, span: Span) -> Fault {
        match self {
            ActionError::Arithmetic(message) => {
                Fault::Line(Diagnostic::error(Code::Action, message).at(input, span))
            }
            ActionError::Limit(limit) => Fault::Run(limit.into()),
        }
    }
}

pub struct Evaluator<'a> {
    parser: Parser<'a>,
    variables: FxHashMap<String, Value>,
    work: Budget,
}

/// A production whose body is being walked.
struct Unfinished {
    production: ProductionId,
    /// Where its values begin on the value stack, and its text in the input.
    values: usize,
    start: usize,
}

impl<'a> Evaluator<'a> {
    pub fn new(parser: Parser<'a>) -> Evaluator<'a> {
        Evaluator {
            work: parser.analysis.grammar.limits.value_work.budget(),
            parser,
            variables: FxHashMap::default(),
        }
    }

    /// Whether a line has no tokens, and does not say so with `ε` or an end marker.
    pub fn is_blank(&self, line: &str) -> bool {
        let scanner = &self.parser.scanner;
        scanner.tokens(line).next().is_none() && scanner.sentence(line) == line.trim_end()
    }

    pub fn line(&mut self, input: &Arc<Source>) -> Result<Value, Fault> {
        let method = if !self.parser.analysis.grammar.declarations.levels.is_empty() {
            Method::Precedence
        } else if self.parser.is_ll1() {
            Method::LL1
        } else {
            Method::Earley
        };
        let run = self
            .parser
            .run(input, method, Keep::DERIVATION)
            .map_err(Fault::Run)?;
        if !run.verdict.is_accepted() && run.verdict.in_language() == InLanguage::Yes {
            return Err(Fault::Line(missed_by_precedence(input)));
        }
        match run.into_derivation() {
            Ok(derivation) => self.walk(input, &derivation),
            Err(error) if error.code == Code::Limit => Err(Fault::Run(error)),
            Err(error) => Err(Fault::Line(error)),
        }
    }

    /// Follows a leftmost derivation down the tree, and computes each node's value on the way back up.
    fn walk(&mut self, input: &Arc<Source>, derivation: &[ProductionId]) -> Result<Value, Fault> {
        let grammar = &self.parser.analysis.grammar;
        let scanner = Rc::clone(&self.parser.scanner);
        let mut tokens = scanner.tokens(&input.text).peekable();
        let mut productions = derivation.iter().copied();
        let mut unfinished: Vec<Unfinished> = Vec::new();
        let mut values: Vec<Value> = Vec::new();
        // `None` at the end of a body.
        let mut next = Some(Symbol::from(grammar.start));
        // Where the last token ended.
        let mut end = 0;
        loop {
            match next {
                Some(Symbol::Nonterminal(_)) => {
                    if let Some(production) = productions.next() {
                        let start = tokens.peek().map_or(end, |token| token.span.start());
                        unfinished.push(Unfinished {
                            production,
                            values: values.len(),
                            start,
                        });
                    }
                }
                Some(Symbol::Terminal(_)) => {
                    // A grammar may spell out the end marker, which is no token.
                    let span = tokens
                        .next()
                        .map_or(Span::new(end, end), |token| token.span);
                    end = span.end();
                    values.push(Value::of_token(input.slice(span)));
                }
                None => {
                    let node = unfinished
                        .pop()
                        .expect("the walk ends when the root is finished");
                    let children = values.split_off(node.values);
                    let span = Span::new(node.start.min(end), end);
                    let value = self.value_of(node.production, children, unfinished.is_empty());
                    values.push(value.map_err(|error| error.at(input, span))?);
                }
            }
            let Some(parent) = unfinished.last() else {
                return Ok(values.swap_remove(0));
            };
            next = grammar
                .body(parent.production)
                .get(values.len() - parent.values)
                .copied();
        }
    }

    /// Without an action, a node has its first child's value.
    fn value_of(
        &mut self,
        production: ProductionId,
        children: Vec<Value>,
        is_root: bool,
    ) -> Result<Value, ActionError> {
        let value = match &self.parser.analysis.grammar.productions[production].action {
            Some(action) => self.perform(action, &children)?,
            None => children
                .into_iter()
                .next()
                .unwrap_or(Value::Text("".into())),
        };
        if is_root {
            Ok(value.finite()?)
        } else {
            Ok(value)
        }
    }

    /// An action is compiled to instructions for a stack of values.
    fn perform(&mut self, action: &Action, children: &[Value]) -> Result<Value, ActionError> {
        let limits = &self.parser.analysis.grammar.limits;
        let mut stack: Vec<Value> = Vec::new();
        for instruction in &action.code {
            let value = self.execute(instruction, &mut stack, children)?;
            limits.value_size.check(value.size())?;
            limits.value_depth.check(value.depth())?;
            if !matches!(value, Value::Number(_)) {
                self.work.spend(value.size())?;
            }
            stack.push(value);
        }
        Ok(stack.swap_remove(0))
    }

    /// Takes the instruction's operands off the stack, and returns its result.
    fn execute(
        &mut self,
        instruction: &Instruction,
        stack: &mut Vec<Value>,
        children: &[Value],
    ) -> Result<Value, String> {
        Ok(match instruction {
            Instruction::Number(number) => Value::Number(*number),
            Instruction::Text(text) => Value::Text(text.as_str().into()),
            Instruction::Child(index) => children[*index].clone(),
            Instruction::Negate => Value::Number(-pop(stack).number()?),
            Instruction::Trunc => Value::Number(pop(stack).number()?.trunc()),
            Instruction::Lower => Value::Text(pop(stack).to_string().to_lowercase().into()),
            Instruction::Get => {
                let stored = self.variables.get(&pop(stack).to_string());
                stored.cloned().unwrap_or(Value::Number(0.0))
            }
            Instruction::Set => {
                let value = pop(stack).finite()?;
                self.variables.insert(pop(stack).to_string(), value.clone());
                value
            }
            Instruction::Binary(operator) => {
                let right = pop(stack);
                value::binary(*operator, &pop(stack), &right)?
            }
            Instruction::Node(count) => {
                let children = stack.split_off(stack.len() - count);
                Value::node(pop(stack).to_string(), children)
            }
        })
    }
}

fn missed_by_precedence(line: &Arc<Source>) -> Diagnostic {
    let message = "this line is in the language, but the precedence engine cannot parse it";
    let deed = Deed::Parse {
        input: line.text.clone(),
        engine: Some("precedence"),
    };
    let offer = Offer::new("`firstfollow parse --with precedence`", "the trace", deed);
    let help = Advice::of("", offer).then(" shows where it fails; left recursion must be direct");
    let error = Diagnostic::error(Code::Stopped, message);
    error.at(line, Span::new(0, line.text.len())).help(help)
}

fn pop(stack: &mut Vec<Value>) -> Value {
    stack
        .pop()
        .expect("the code was compiled from an expression")
}
