//! Why an item, a lookahead or a transition belongs in a state, or does not.

use crate::course::fault_lr::{Arrival, LookaheadSource, StateFault};
use crate::course::mark::{Assessment, Mark, Member};
use crate::course::marking::key::Key;
use crate::course::marking::lr_key::{Items, LrKey};
use crate::grammar::{Id, Symbol, Terminal, TerminalSet};
use crate::parsing::lr::{Item, StateId};

/// Past this many, more faults in one set teach nothing.
const FAULTS_EXPLAINED: usize = 3;

pub struct ItemReasons<'a> {
    pub key: &'a Key<'a>,
    pub truth: &'a LrKey,
    /// Of each true state.
    pub names: &'a [String],
}

impl ItemReasons<'_> {
    fn text(&self, item: Item) -> String {
        self.truth.item_text(self.key.grammar, item)
    }

    /// `A → a • B, c/d`.
    fn member(&self, item: Item, lookaheads: impl Iterator<Item = Terminal>) -> Member {
        let names: Vec<&str> = lookaheads
            .map(|terminal| self.key.grammar.name(terminal))
            .collect();
        if names.is_empty() {
            return Member::Text(self.text(item));
        }
        Member::Text(format!("[{}, {}]", self.text(item), names.join("/")))
    }

    fn arrival(&self, state: usize) -> Option<Arrival> {
        let augmented = &self.truth.table.augmented;
        let state = &self.truth.table.automaton.states[StateId::new(state)];
        let (parent, item) = (state.parent?, state.kernel[0]);
        Some(Arrival {
            from: self.names[parent.index()].clone(),
            symbol: augmented.body(augmented.rule(item))[augmented.dot(item) - 1],
        })
    }

    pub fn missing(&self, state: usize) -> Assessment {
        let mut assessment = Assessment::new(
            Mark::Blank,
            vec![StateFault::Missing(self.arrival(state)).into()],
        );
        for (&item, lookaheads) in &self.truth.kernel(&self.truth.items[state]) {
            assessment
                .missing
                .push(self.member(item, lookaheads.iter()));
        }
        assessment
    }

    pub fn compare(&self, own: &Items, state: usize) -> Assessment {
        let items = &self.truth.items[state];
        if own == items {
            return Assessment::right();
        }
        let mut assessment = Assessment::new(Mark::Wrong, Vec::new());
        let mut faults = Vec::new();
        if self.truth.has_lookaheads() && !own.is_empty() && own.values().all(TerminalSet::is_empty)
        {
            assessment
                .faults
                .push(StateFault::NoLookaheads(self.truth.table.kind).into());
        }
        // The kernel first, since the rest follows from it.
        let mut in_order = Vec::from_iter(items);
        in_order.sort_by_key(|&(&item, _)| !self.truth.is_kernel(item));
        for (&item, lookaheads) in in_order {
            let has_room = faults.len() < FAULTS_EXPLAINED;
            let Some(own_lookaheads) = own.get(&item) else {
                assessment
                    .missing
                    .push(self.member(item, lookaheads.iter()));
                if has_room {
                    faults.push(self.lacks(state, item));
                }
                continue;
            };
            if let Some(lookahead) = lookaheads.without(own_lookaheads).next() {
                assessment
                    .missing
                    .push(self.member(item, lookaheads.without(own_lookaheads)));
                if has_room && let Some(source) = self.source(state, item, lookahead) {
                    faults.push(StateFault::LookaheadLacks(
                        self.text(item),
                        lookahead,
                        source,
                    ));
                }
            }
            if let Some(lookahead) = own_lookaheads.without(lookaheads).next() {
                assessment
                    .extra
                    .push(self.member(item, own_lookaheads.without(lookaheads)));
                faults.push(StateFault::LookaheadExtra {
                    item: self.text(item),
                    lookahead,
                    is_kernel: self.truth.is_kernel(item),
                });
            }
        }
        for (&item, lookaheads) in own {
            if !items.contains_key(&item) {
                assessment.extra.push(self.member(item, lookaheads.iter()));
                faults.push(if self.truth.is_kernel(item) {
                    StateFault::NotInKernel(self.text(item), self.arrival(state))
                } else {
                    StateFault::NotInClosure(self.text(item), self.head(item))
                });
            }
        }
        assessment
            .faults
            .extend(faults.into_iter().take(FAULTS_EXPLAINED).map(Into::into));
        assessment
    }

    /// Of an item that a closure adds.
    fn head(&self, item: Item) -> Symbol {
        let augmented = &self.truth.table.augmented;
        augmented.head(augmented.rule(item)).into()
    }

    /// The items that bring `item` into a state. Those of its own nonterminal are last, since they need one themselves.
    fn callers(&self, state: usize, item: Item) -> Vec<Item> {
        let head = self.head(item);
        let mut callers: Vec<Item> = self.truth.items[state].keys().copied().collect();
        callers.retain(|&caller| self.truth.table.augmented.next(caller) == Some(head));
        callers.sort_by_key(|&caller| {
            let is_kernel = self.truth.is_kernel(caller);
            (!is_kernel, !is_kernel && self.head(caller) == head)
        });
        callers
    }

    fn lacks(&self, state: usize, item: Item) -> StateFault {
        if self.truth.is_kernel(item) {
            return StateFault::KernelLacks(self.text(item), self.arrival(state));
        }
        StateFault::ClosureLacks {
            item: self.text(item),
            because: self.text(self.callers(state, item)[0]),
            head: self.head(item),
        }
    }

    fn source(&self, state: usize, item: Item, lookahead: Terminal) -> Option<LookaheadSource> {
        let (truth, first) = (self.truth, &self.key.analysis.first);
        let has_it = |state: usize, item| {
            truth.items[state]
                .get(&item)
                .is_some_and(|set| set.contains(lookahead))
        };
        if item == Item::START {
            return Some(LookaheadSource::Start);
        }
        if truth.is_kernel(item) {
            let before = Item::new(item.index() - 1);
            let source = truth.sources[state]
                .iter()
                .find(|&&source| has_it(source, before))?;
            return Some(LookaheadSource::Kept(self.names[*source].clone()));
        }
        let callers = self.callers(state, item);
        let rest = |caller| &truth.table.augmented.after_dot(caller)[1..];
        if let Some(&caller) = callers
            .iter()
            .find(|&&caller| first.starts_with(rest(caller), lookahead))
        {
            return Some(LookaheadSource::First(self.text(caller)));
        }
        let hands_on = |&&caller: &&Item| first.all_nullable(rest(caller)) && has_it(state, caller);
        Some(LookaheadSource::Inherited(
            self.text(*callers.iter().find(hands_on)?),
        ))
    }

    /// For a transition on `symbol` that is wrong.
    pub fn transition(&self, state: usize, symbol: Symbol) -> StateFault {
        let Some(target) = self.truth.goto(state, symbol) else {
            return StateFault::NoTransition(symbol);
        };
        let kernel = self.truth.kernel(&self.truth.items[target]);
        StateFault::WrongTarget {
            symbol,
            kernel: kernel.into_keys().map(|item| self.text(item)).collect(),
            target: self.names[target].clone(),
        }
    }
}
