//! A grammar while it is being rewritten, with the steps taken so far.
//!
//! A [`Grammar`] cannot change, so the repairs work on [`Rules`]: for each nonterminal, a list of bodies that can be
//! replaced. The search for an LL(1) grammar copies the rules for every attempt, so the copies share their large parts
//! through `Rc`.

use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::cost;
use super::step::{Body, Change, Names, Stage, Step, Task, WrittenRule};
use crate::base::limits::{Limit, Limits};
use crate::grammar::{ById, Grammar, Nonterminal, Symbol, primed};

/// `head_of` leaves out the bodies of a rule that is larger than this. No textbook's or language's rule is, but one
/// that substitution has swollen can be, in each of hundreds of versions.
const LARGEST_REMEMBERED: usize = 2_000;
/// On its way out, a grammar's text is held several times over: printed, read back, and in the report.
const COPIES_OF_THE_TEXT: usize = 16;

#[derive(Clone)]
pub struct Rule {
    pub name: Rc<str>,
    pub bodies: Rc<[Body]>,
    pub origin: Origin,
    /// For a nonterminal that factoring made: its bodies, with any other such nonterminal at their front written out.
    pub unfactored: Option<BodySet>,
    /// A removed rule stays in the list, so that ids never change.
    pub removed: bool,
}

/// Where a rule came from. The result is sorted by this, which puts `E'` after `E`, and `E1'` after `E1`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Origin {
    /// The user's nonterminal.
    pub written: Nonterminal,
    /// The level of precedence that was split off from it, or else the same nonterminal.
    level: Nonterminal,
}

/// Bodies, sorted and without repeats, so that two sets are equal whenever they have the same members.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct BodySet(Rc<[Body]>);

impl BodySet {
    pub fn new(mut bodies: Vec<Body>) -> BodySet {
        bodies.sort_unstable();
        bodies.dedup();
        BodySet(bodies.into())
    }

    pub fn bodies(&self) -> &[Body] {
        &self.0
    }
}

#[derive(Clone)]
pub struct Rules<'g> {
    /// The grammar as the user wrote it. Its symbols keep their ids here, and new nonterminals come after them.
    pub original: &'g Grammar,
    pub all: ById<Nonterminal, Rule>,
    pub start: Nonterminal,
    pub steps: Vec<Rc<Step>>,
    /// For each set of bodies that a nonterminal has ever had, one such nonterminal. The two derive the same.
    pub head_of: FxHashMap<BodySet, Nonterminal>,
    used_names: Rc<FxHashSet<Rc<str>>>,
    /// Bodies plus the symbols in them, with those of removed rules.
    pub size: usize,
    pub stages: Vec<Stage>,
    /// The most work that these rules may take.
    pub work: Limit,
    /// The work that led to them, as `cost` counts it.
    work_done: usize,
    /// The work of attempts that were undone.
    work_undone: usize,
    /// Whether the finished grammar is to have a written end marker.
    pub has_end_marker: bool,
    /// Whether left recursion is to go without an `A' → ε`.
    pub without_epsilon: bool,
    /// The start symbol derives no sentence. A repair is then an exercise, which must keep the useless rules.
    pub derives_nothing: bool,
}

impl<'g> Rules<'g> {
    /// A written end marker is taken off here, and put back when the rules become a grammar again.
    pub fn new(grammar: &'g Grammar) -> Result<Rules<'g>, Limit> {
        grammar.limits.fix_symbols.check(grammar.size())?;
        let mut all = ById::default();
        let mut head_of = FxHashMap::default();
        let mut used_names = FxHashSet::default();
        let mut size = 0;
        for head in grammar.nonterminals() {
            let bodies = bodies_without_end_marker(grammar, head);
            let name: Rc<str> = grammar.bare_name(head).into();
            size += cost::size(&bodies);
            head_of.insert(BodySet::new(bodies.clone()), head);
            used_names.insert(name.clone());
            all.push(Rule {
                name,
                bodies: bodies.into(),
                origin: Origin {
                    written: head,
                    level: head,
                },
                unfactored: None,
                removed: false,
            });
        }
        for terminal in grammar.terminals() {
            used_names.insert(grammar.name(terminal).into());
        }
        Ok(Rules {
            original: grammar,
            all,
            start: grammar.start,
            steps: Vec::new(),
            head_of,
            used_names: Rc::new(used_names),
            size,
            stages: Vec::new(),
            work: grammar.limits.fix_work,
            work_done: 0,
            work_undone: 0,
            has_end_marker: grammar.augmented,
            without_epsilon: false,
            derives_nothing: false,
        })
    }

    pub fn limits(&self) -> &'g Limits {
        &self.original.limits
    }

    /// The nonterminals that have not been removed.
    pub fn heads(&self) -> Vec<Nonterminal> {
        let ids = self.all.ids();
        ids.filter(|&head| !self.all[head].removed).collect()
    }

    /// Each new rule follows the one that it was made from, but a new start symbol comes first of all.
    pub fn heads_in_printing_order(&self) -> Vec<Nonterminal> {
        let mut heads = self.heads();
        heads.sort_by_key(|&head| self.all[head].origin);
        if self.start != self.original.start && !self.is_emptied() {
            heads.retain(|&head| head != self.start);
            heads.insert(0, self.start);
        }
        heads
    }

    /// Whether the start symbol has lost its last production, so that no grammar is left.
    pub fn is_emptied(&self) -> bool {
        self.all[self.start].removed
    }

    pub fn bodies(&self, head: Nonterminal) -> Rc<[Body]> {
        self.all[head].bodies.clone()
    }

    pub fn body_set(&self, head: Nonterminal) -> BodySet {
        BodySet::new(self.all[head].bodies.to_vec())
    }

    /// The nonterminals that have `used` in a body.
    pub fn users(&self, used: Nonterminal) -> Vec<Nonterminal> {
        let mut users = Vec::new();
        for head in self.heads() {
            let bodies = &self.all[head].bodies;
            if bodies.iter().any(|body| body.contains(&used.into())) {
                users.push(head);
            }
        }
        users
    }

    /// Like `size`, but without the removed rules.
    pub fn size_in_use(&self) -> usize {
        let in_use = self.all.values().filter(|rule| !rule.removed);
        in_use.map(|rule| cost::size(&rule.bodies)).sum()
    }

    /// Gives `head` new bodies. Any repeat is left out.
    pub fn set(&mut self, head: Nonterminal, bodies: Vec<Body>) -> Result<(), Limit> {
        let size_of_others = self.size - cost::size(&self.all[head].bodies);
        let limit = self.limits().fix_symbols;
        limit.check(size_of_others + cost::size(&bodies))?;
        self.spend(cost::to_write(&bodies))?;

        let distinct: IndexSet<Body, FxBuildHasher> = bodies.into_iter().collect();
        self.all[head].bodies = distinct.into_iter().collect();
        let size = cost::size(&self.all[head].bodies);
        self.size = size_of_others + size;
        if size <= LARGEST_REMEMBERED {
            self.remember(self.body_set(head), head)?;
        }
        Ok(())
    }

    /// Notes that `head` derives just what `set` does.
    pub fn remember(&mut self, set: BodySet, head: Nonterminal) -> Result<(), Limit> {
        self.spend(cost::to_keep(set.bodies()))?;
        self.head_of.entry(set).or_insert(head);
        Ok(())
    }

    fn spend(&mut self, steps: usize) -> Result<(), Limit> {
        self.work_done = self.work_done.saturating_add(steps);
        self.work.check(self.work_done)
    }

    /// All the work so far, whether it was kept or undone.
    pub fn work_spent(&self) -> usize {
        self.work_done.saturating_add(self.work_undone)
    }

    /// Does `repair` in full or, if it reaches a limit, not at all. Half a repair may not keep the language.
    pub fn attempt(
        &mut self,
        repair: impl FnOnce(&mut Rules<'g>) -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        let before = self.clone();
        let outcome = repair(self).and_then(|()| self.check_text_size());
        if outcome.is_err() {
            self.go_back_to(before);
        }
        outcome
    }

    /// Undoes all that was done since `earlier` was copied.
    pub fn go_back_to(&mut self, earlier: Rules<'g>) {
        let work_undone = self.work_spent() - earlier.work_done;
        *self = Rules {
            work_undone,
            ..earlier
        };
    }

    /// Few symbols can make a huge text, if their names are long.
    pub fn check_text_size(&self) -> Result<(), Limit> {
        let mut bytes: usize = 0;
        for head in self.heads() {
            for body in self.all[head].bodies.iter() {
                bytes = bytes.saturating_add(self.name(head).len());
                for &symbol in body {
                    bytes = bytes.saturating_add(self.name(symbol).len());
                }
            }
        }
        let memory = self.limits().memory_mb;
        memory.check_bytes(bytes.saturating_mul(COPIES_OF_THE_TEXT))
    }

    pub fn remove(&mut self, head: Nonterminal) {
        self.all[head].removed = true;
    }

    /// A new nonterminal without bodies: `A'` for the parent `A`.
    pub fn add_primed(&mut self, parent: Nonterminal) -> Nonterminal {
        let is_used = |name: &str| self.used_names.contains(name);
        let name = primed(&self.all[parent].name, self.all.len(), is_used);
        self.add(parent, &name)
    }

    /// A new nonterminal without bodies, for a level of precedence: `E1` or `E2` for the parent `E`. `serial` is the
    /// last number that was given.
    pub fn add_level(&mut self, parent: Nonterminal, serial: &mut usize) -> Nonterminal {
        loop {
            *serial += 1;
            let name = format!("{}{serial}", self.name(parent).trim_end_matches('\''));
            if !self.is_taken(&name) {
                let level = self.add(parent, &name);
                self.all[level].origin.level = level;
                return level;
            }
        }
    }

    pub fn is_taken(&self, name: &str) -> bool {
        self.used_names.contains(name)
    }

    /// A new nonterminal without bodies, which is printed after all the others.
    pub fn add_last(&mut self, name: &str) -> Nonterminal {
        let last_written = self.original.nonterminals().next_back();
        let new = self.add(last_written.unwrap_or(self.start), name);
        self.all[new].origin.level = new;
        new
    }

    /// A new nonterminal without bodies, which is printed after `parent`. The name must not be taken.
    pub fn add(&mut self, parent: Nonterminal, name: &str) -> Nonterminal {
        self.work_done += cost::to_keep_bytes(name.len());
        let name: Rc<str> = name.into();
        Rc::make_mut(&mut self.used_names).insert(name.clone());
        self.all.push(Rule {
            name,
            bodies: Rc::new([]),
            origin: self.all[parent].origin,
            unfactored: None,
            removed: false,
        })
    }

    /// Records a step about `nonterminal`, with the rules of `rewritten` as they stand. A rule that is left without
    /// bodies has nothing to show.
    pub fn record(&mut self, nonterminal: Nonterminal, change: Change, rewritten: &[Nonterminal]) {
        let mut written = Vec::new();
        for &head in rewritten {
            let bodies = self.bodies(head);
            if !bodies.is_empty() {
                written.push(WrittenRule::new(head, &bodies));
            }
        }
        let step = Step {
            nonterminal,
            change,
            written,
        };
        self.work_done += cost::to_record(&step);
        self.steps.push(Rc::new(step));
    }

    /// Does `work`, and records its steps as one stage, with the grammar as it then stands.
    pub fn stage(
        &mut self,
        task: Task,
        work: impl FnOnce(&mut Rules<'g>) -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        let first_step = self.steps.len();
        self.attempt(work)?;
        let steps = first_step..self.steps.len();
        let mut rules = Vec::new();
        if !steps.is_empty() {
            let heads = self.heads_in_printing_order();
            for &head in heads.iter().take(Stage::RULES_SHOWN + 1) {
                rules.push(WrittenRule::new(head, &self.bodies(head)));
            }
        }
        self.stages.push(Stage { task, steps, rules });
        Ok(())
    }

    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Nonterminal(head) => &self.all[head].name,
            Symbol::Terminal(terminal) => self.original.name(terminal),
        }
    }

    pub fn names(&self) -> Names {
        let mut names = Names::in_grammar(self.original);
        for new in self.all.values().skip(names.nonterminals.len()) {
            names.nonterminals.push(new.name.clone());
            names.bracketed.push(false);
        }
        names
    }
}

fn bodies_without_end_marker(grammar: &Grammar, head: Nonterminal) -> Vec<Body> {
    let mut bodies = Vec::new();
    for &production in grammar.alternatives(head) {
        let mut body = grammar.body(production).to_vec();
        body.retain(|&symbol| symbol != grammar.end().into());
        bodies.push(body);
    }
    bodies
}

/// The body `α B`.
pub fn followed_by(alpha: &[Symbol], b: Nonterminal) -> Body {
    [alpha, &[b.into()]].concat()
}
