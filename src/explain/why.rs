//! The shortest chain of textbook rules behind a fact, and a derivation that shows it.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::forms::Forms;
use crate::analysis::{Analysis, Shortest, settle};
use crate::grammar::{ById, Grammar, Nonterminal, Occurrence, ProductionId, Symbol, Terminal};
use crate::limits::Limit;
use crate::wording::{agree, code};

pub struct Why {
    pub holds: bool,
    /// The fact, as it really is.
    pub claim: String,
    /// For a fact that holds, each builds on those before it.
    pub reasons: Vec<String>,
    /// Empty where there is nothing to derive; an error where the derivation is too long.
    pub forms: Result<Vec<Vec<Symbol>>, Limit>,
    /// The rule that the last reason applies, told without its result.
    pub hint: String,
    /// Whether the last reason looks past a nullable symbol, which is the step most often forgotten.
    pub past_nullable: bool,
}

impl Why {
    pub(super) fn new(holds: bool, claim: String, reasons: Vec<String>) -> Why {
        Why { holds, claim, reasons, forms: Ok(Vec::new()), hint: String::new(), past_nullable: false }
    }
}

pub struct Explainer<'a> {
    pub analysis: &'a Analysis,
    pub(super) grammar: &'a Grammar,
    shortest: Shortest,
    /// Where each reachable nonterminal stands on a shortest way from the start symbol.
    reached: ById<Nonterminal, Option<(u64, Option<Occurrence>)>>,
}

/// How a terminal comes to follow a nonterminal.
struct FollowChain {
    /// Where it stands after something; `None` for the end marker after the start symbol.
    source: Option<Occurrence>,
    /// From there down to the nonterminal, each last in its body.
    tails: Vec<Occurrence>,
}

impl<'a> Explainer<'a> {
    pub fn new(analysis: &'a Analysis) -> Explainer<'a> {
        let grammar = &analysis.grammar;
        let reached = settle(grammar, [(grammar.start, 0, None)], |head, steps, offers| {
            for &production in grammar.alternatives(head) {
                let used = grammar.body(production).iter().enumerate();
                offers.extend(used.filter_map(|(index, s)| {
                    Some((s.nonterminal()?, steps + 1, Some(Occurrence { production, index })))
                }));
            }
        });
        Explainer { analysis, grammar, shortest: Shortest::new(grammar), reached }
    }

    pub(super) fn rule(&self, production: ProductionId) -> String {
        format!("`{}`", self.grammar.rule(production))
    }

    fn derive(
        &self,
        first: Vec<Symbol>,
        steps: impl FnOnce(&mut Forms) -> Result<(), Limit>,
    ) -> Result<Vec<Vec<Symbol>>, Limit> {
        let mut forms = Forms::new(self.grammar, &self.shortest, first);
        steps(&mut forms).map(|()| forms.forms)
    }

    pub(super) fn are_nullable(&self, symbols: &[Symbol]) -> String {
        let distinct: indexmap::IndexSet<Symbol> = symbols.iter().copied().collect();
        format!(
            "{} {} nullable",
            self.grammar.quote_all(distinct.iter().copied(), "and"),
            agree(distinct.len(), "is", "are")
        )
    }

    pub fn nullable(&self, head: Nonterminal) -> Why {
        if !self.analysis.first.nullable[head] {
            return self.not_nullable(head);
        }
        let grammar = self.grammar;
        let (mut needed, mut pending) = (FxHashSet::default(), vec![head]);
        while let Some(next) = pending.pop() {
            if needed.insert(next) {
                pending.extend(
                    grammar.body(self.shortest.production(next)).iter().filter_map(|symbol| symbol.nonterminal()),
                );
            }
        }
        // A nonterminal takes more steps to vanish than any that it needs, so this puts each after those.
        let mut needed = Vec::from_iter(needed);
        needed.sort_by_key(|&nonterminal| (self.shortest.cost(&[nonterminal.into()]), nonterminal));
        let reason = |nonterminal: Nonterminal| {
            let (production, name) = (self.shortest.production(nonterminal), grammar.quote(nonterminal));
            match grammar.body(production) {
                [] => format!("{} has an empty body, so {name} is nullable.", self.rule(production)),
                body => format!("In {}, {}, so {name} is too.", self.rule(production), self.are_nullable(body)),
            }
        };
        Why {
            forms: self.derive(vec![head.into()], |forms| forms.vanish(0, 1)),
            hint: "A nonterminal is nullable if it has a body that is empty, or all nullable.".into(),
            ..Why::new(true, format!("{} is nullable", grammar.quote(head)), needed.into_iter().map(reason).collect())
        }
    }

    /// The places, from `head` down, that bring `terminal` to the front. It must be in FIRST(`head`).
    fn first_chain(&self, head: Nonterminal, terminal: Terminal) -> Vec<Occurrence> {
        let mut reached_by: FxHashMap<Symbol, Occurrence> = FxHashMap::default();
        let mut queue = VecDeque::from([head]);
        while let Some(outer) = queue.pop_front().filter(|_| !reached_by.contains_key(&terminal.into())) {
            for &production in self.grammar.alternatives(outer) {
                for (index, &symbol) in self.analysis.first.leading(self.grammar.body(production)).iter().enumerate() {
                    if symbol != head.into() && !reached_by.contains_key(&symbol) {
                        reached_by.insert(symbol, Occurrence { production, index });
                        queue.extend(symbol.nonterminal());
                    }
                }
            }
        }
        let up = |place: &Occurrence| reached_by.get(&self.grammar.head(place.production).into()).copied();
        let mut chain: Vec<_> = std::iter::successors(reached_by.get(&terminal.into()).copied(), up).collect();
        chain.reverse();
        chain
    }

    /// Which of `symbols` supplies `terminal` in the fewest steps, and those steps.
    fn supplier(&self, symbols: &[Symbol], terminal: Terminal) -> (usize, Vec<Occurrence>) {
        let able = self
            .analysis
            .first
            .leading(symbols)
            .iter()
            .enumerate()
            .filter(|(_, s)| self.analysis.first.starts_with(&[**s], terminal));
        let chains = able
            .take(8)
            .map(|(index, s)| (index, s.nonterminal().map(|n| self.first_chain(n, terminal)).unwrap_or_default()));
        chains.min_by_key(|(_, chain)| chain.len()).expect("the symbols can start with the terminal")
    }

    fn first_reasons(&self, chain: &[Occurrence], terminal: Terminal) -> Vec<String> {
        let (grammar, member) = (self.grammar, self.grammar.quote(terminal));
        let reason = |&place: &Occurrence| {
            let (rule, head) = (self.rule(place.production), grammar.name(grammar.head(place.production)));
            let symbol = grammar.body(place.production)[place.index];
            let opening = match grammar.before(place) {
                [] => format!("{rule} starts with {}", grammar.quote(symbol)),
                before => {
                    format!("{rule} can start with {}, because {}", grammar.quote(symbol), self.are_nullable(before))
                }
            };
            match symbol {
                Symbol::Terminal(_) => format!("{opening}, so {member} is in FIRST({head})."),
                Symbol::Nonterminal(inner) => {
                    format!("{opening}, so FIRST({head}) includes FIRST({}), which has {member}.", grammar.name(inner))
                }
            }
        };
        chain.iter().rev().map(reason).collect()
    }

    pub fn first(&self, head: Nonterminal, terminal: Terminal) -> Why {
        if !self.analysis.first.sets[head].contains(terminal) {
            return self.not_in_first(head, terminal);
        }
        let chain = self.first_chain(head, terminal);
        let claim = format!("{} is in FIRST({})", self.grammar.quote(terminal), self.grammar.name(head));
        Why {
            forms: self.derive(vec![head.into()], |forms| forms.bring_forward(0, &chain)),
            hint: format!("Look again at what the body of production {} can start with.", chain[0].production.number()),
            past_nullable: chain[0].index > 0,
            ..Why::new(true, claim, self.first_reasons(&chain, terminal))
        }
    }

    /// Searches upwards from `target` through the productions that `usable` allows.
    fn follow_chain(
        &self,
        target: Nonterminal,
        terminal: Terminal,
        usable: impl Fn(Nonterminal) -> bool,
    ) -> Option<FollowChain> {
        let (grammar, first) = (self.grammar, &self.analysis.first);
        let mut way_down: FxHashMap<Nonterminal, Occurrence> = FxHashMap::default();
        let mut queue = VecDeque::from([target]);
        while let Some(inner) = queue.pop_front() {
            // Of several copies in a row, the last sees all that the others do, and looking from each is quadratic.
            let repeated =
                |place: Occurrence| first.nullable[inner] && grammar.after(place).starts_with(&[inner.into(); 2]);
            let places = grammar
                .occurrences(inner)
                .iter()
                .copied()
                .filter(|&place| usable(grammar.head(place.production)) && !repeated(place));
            let at_end = inner == grammar.start && terminal == grammar.end() && !grammar.augmented;
            let source = places.clone().filter(|&place| first.starts_with(grammar.after(place), terminal));
            let source = source.min_by_key(|&place| grammar.after(place)[0] != terminal.into());
            if at_end || source.is_some() {
                let down = |place: &Occurrence| {
                    way_down.get(&grammar.body(place.production)[place.index].nonterminal()?).copied()
                };
                return Some(FollowChain {
                    source,
                    tails: std::iter::successors(way_down.get(&inner).copied(), down).collect(),
                });
            }
            for place in places.filter(|&place| first.all_nullable(grammar.after(place))) {
                let head = grammar.head(place.production);
                if head != target && !way_down.contains_key(&head) {
                    way_down.insert(head, place);
                    queue.push_back(head);
                }
            }
        }
        None
    }

    pub fn follow(&self, target: Nonterminal, terminal: Terminal) -> Why {
        if !self.analysis.follow[target].contains(terminal) {
            return self.not_in_follow(target, terminal);
        }
        let (grammar, member) = (self.grammar, self.grammar.quote(terminal));
        let in_a_sentence = self.follow_chain(target, terminal, |head| self.reached[head].is_some());
        let derivable = in_a_sentence.is_some();
        let FollowChain { source, tails } =
            in_a_sentence.or_else(|| self.follow_chain(target, terminal, |_| true)).expect("it is a member");
        let name_at = |place: Occurrence| grammar.name(grammar.body(place.production)[place.index]);
        let (skipped, chain) = source.map(|place| self.supplier(grammar.after(place), terminal)).unwrap_or_default();
        let mut reasons = self.first_reasons(&chain, terminal);
        reasons.push(match source {
            None => format!(
                "{} is the start symbol, so the end marker {member} is in FOLLOW({}).",
                grammar.quote(grammar.start),
                grammar.name(grammar.start)
            ),
            Some(place) => {
                let (after, name) = (grammar.after(place), name_at(place));
                let stands = match &after[..skipped] {
                    [] => format!("comes right after {}", code(name)),
                    between => format!("can come right after {}, because {}", code(name), self.are_nullable(between)),
                };
                let result = match after[skipped] {
                    Symbol::Terminal(_) => format!("{member} is in FOLLOW({name})"),
                    next => format!("FOLLOW({name}) includes FIRST({}), which has {member}", grammar.name(next)),
                };
                format!("In {}, {} {stands}, so {result}.", self.rule(place.production), grammar.quote(after[skipped]))
            }
        });
        reasons.extend(tails.iter().map(|&place| {
            let (rule, name, head) =
                (self.rule(place.production), name_at(place), grammar.name(grammar.head(place.production)));
            let ends = match grammar.after(place) {
                [] => format!("ends with {}", code(name)),
                after => format!("can end with {}, because {}", code(name), self.are_nullable(after)),
            };
            format!("{rule} {ends}, so FOLLOW({name}) includes FOLLOW({head}), which has {member}.")
        }));
        let (hint, past_nullable) = match (tails.last(), source) {
            (Some(&place), _) => (
                format!(
                    "Where {} can end a body, it inherits the head's FOLLOW set: see production {}.",
                    grammar.quote(target),
                    place.production.number()
                ),
                !grammar.after(place).is_empty(),
            ),
            (None, Some(place)) => (
                format!(
                    "Look again at what can come after {} in production {}.",
                    grammar.quote(target),
                    place.production.number()
                ),
                skipped > 0,
            ),
            (None, None) => ("There is a rule for the start symbol's FOLLOW set.".into(), false),
        };
        let forms = if derivable { self.follow_forms(source, &tails, skipped, &chain) } else { Ok(Vec::new()) };
        if !derivable {
            reasons.insert(
                0,
                "No sentence shows this: it comes from an unreachable rule, and the textbook's rules count those too."
                    .into(),
            );
        }
        Why {
            forms,
            hint,
            past_nullable,
            ..Why::new(true, format!("{member} is in FOLLOW({})", grammar.name(target)), reasons)
        }
    }

    fn follow_forms(
        &self,
        source: Option<Occurrence>,
        tails: &[Occurrence],
        skipped: usize,
        chain: &[Occurrence],
    ) -> Result<Vec<Vec<Symbol>>, Limit> {
        let up = |place: &Occurrence| self.reached[self.grammar.head(place.production)].and_then(|(_, above)| above);
        let way_up: Vec<_> = std::iter::successors(source, up).collect();
        self.derive(self.grammar.goal(), |forms| {
            let mut at = 0;
            for place in way_up.iter().rev() {
                forms.expand(at, place.production)?;
                at += place.index;
            }
            for &place in tails {
                forms.expand(at, place.production)?;
                at += place.index;
                forms.vanish(at + 1, self.grammar.after(place).len())?;
            }
            forms.vanish(at + 1, skipped)?;
            forms.bring_forward(at + 1, chain)
        })
    }

    /// Why one production is in the cell of its head and `lookahead`, or is not.
    pub fn entry(&self, production: ProductionId, lookahead: Terminal) -> Why {
        let (grammar, rule) = (self.grammar, self.rule(production));
        let (head, body, member) = (grammar.head(production), grammar.body(production), grammar.quote(lookahead));
        let cell = grammar.cell_name(head, lookahead);
        let claim = format!("{rule} is in {cell}");
        if self.analysis.can_start(production, lookahead) {
            let (index, chain) = self.supplier(body, lookahead);
            let mut reasons = self.first_reasons(&chain, lookahead);
            let past = if index > 0 { format!(" ({})", self.are_nullable(&body[..index])) } else { String::new() };
            reasons.push(format!("{member} is in FIRST({}){past}, so {rule} goes in {cell}.", grammar.spell(body)));
            let whole = [vec![Occurrence { production, index }], chain].concat();
            return Why {
                forms: self.derive(vec![head.into()], |forms| forms.bring_forward(0, &whole)),
                hint: "A production goes in the column of each terminal that its body can start with.".into(),
                past_nullable: index > 0,
                ..Why::new(true, claim, reasons)
            };
        }
        if !self.analysis.predict(production).contains(lookahead) {
            return self.not_in_cell(production, lookahead);
        }
        let mut why = Why { claim, past_nullable: false, ..self.follow(head, lookahead) };
        let vanishes = if body.is_empty() { "is empty" } else { "is nullable" };
        why.reasons.push(format!(
            "The body of {rule} {vanishes}, and {member} is in FOLLOW({}), so it goes in {cell}.",
            grammar.name(head)
        ));
        why.hint = "A production whose body is nullable also goes in each column of its head's FOLLOW set.".into();
        why
    }

    pub fn cell(&self, head: Nonterminal, lookahead: Terminal) -> Why {
        let (held, name) = (self.analysis.cell(head, lookahead), self.grammar.cell_name(head, lookahead));
        let concerned = if held.is_empty() { self.grammar.alternatives(head) } else { &held };
        let mut entries =
            concerned.iter().take(super::why_not::SHOWN).map(|&production| self.entry(production, lookahead));
        let mut why = entries.next().expect("every nonterminal has a production");
        for entry in entries {
            why.reasons.extend(entry.reasons);
            // The entry that takes the longest to show is the one that a student doubts.
            if entry.forms.as_ref().map_or(0, Vec::len) > why.forms.as_ref().map_or(0, Vec::len) {
                why.forms = entry.forms;
            }
        }
        let rules = crate::wording::listed(held.iter().map(|&production| self.rule(production)), "and");
        why.claim = match held.len() {
            0 => format!("{name} is blank"),
            1 => format!("{name} holds {rules}"),
            _ => format!("{name} has a conflict: it holds {rules}"),
        };
        why
    }
}
