//! The English of the claims and reasons that `explain::why` finds.

use indexmap::IndexSet;

use crate::base::wording::{agree, code, count, listed};
use crate::explain::why::{Claim, FirstSet, FollowSet, Reason, SetKind, WholeSet, Why};
use crate::grammar::{Grammar, Occurrence, ProductionId, Symbol, Terminal};

/// A claim, without a full stop.
pub fn claim(grammar: &Grammar, claim: &Claim) -> String {
    let member = |terminal, verb: &str, set: &str, head| {
        format!(
            "{} {verb} in {set}({})",
            grammar.quote(terminal),
            grammar.name(head)
        )
    };
    let entry = |production, verb: &str, lookahead| {
        format!(
            "{} {verb} in {}",
            rule(grammar, production),
            cell_of(grammar, production, lookahead)
        )
    };
    let epsilon = &grammar.epsilon;
    match *claim {
        Claim::Nullable(head) => format!("{} is nullable", grammar.quote(head)),
        Claim::NotNullable(head) => format!("{} is not nullable", grammar.quote(head)),
        Claim::InFirst(head, terminal) => member(terminal, "is", "FIRST", head),
        Claim::NotInFirst(head, terminal) => member(terminal, "is not", "FIRST", head),
        Claim::InFollow(head, terminal) => member(terminal, "is", "FOLLOW", head),
        Claim::NotInFollow(head, terminal) => member(terminal, "is not", "FOLLOW", head),
        Claim::EpsilonNotInFollow(head) => {
            format!("{epsilon} is not in FOLLOW({})", grammar.name(head))
        }
        Claim::InCell(production, lookahead) => entry(production, "is", lookahead),
        Claim::NotInCell(production, lookahead) => entry(production, "is not", lookahead),
        Claim::Cell(head, lookahead, ref productions) => {
            let cell = grammar.cell_name(head, lookahead);
            let held = rules(grammar, productions);
            match productions.len() {
                0 => format!("{cell} is blank"),
                1 => format!("{cell} holds {held}"),
                _ => format!("{cell} has a conflict: it holds {held}"),
            }
        }
        Claim::NoEpsilonColumn(head) => {
            format!("There is no cell M[{}, {epsilon}]", grammar.name(head))
        }
    }
}

/// The sentence that states a whole set.
pub fn whole_set(grammar: &Grammar, set: &WholeSet) -> String {
    let name = grammar.name(set.head);
    let members = grammar.braces(set.members.iter().copied());
    match set.kind {
        SetKind::First if set.nullable.is_some() => {
            format!("FIRST({name}) = {members}, and it is nullable.")
        }
        SetKind::First => format!("FIRST({name}) = {members}."),
        SetKind::Follow => format!("FOLLOW({name}) = {members}."),
        SetKind::Row => format!("The row of {name} is filled under {members}."),
    }
}

/// One sentence for each reason.
pub fn sentences(grammar: &Grammar, reasons: &[Reason]) -> Vec<String> {
    reasons
        .iter()
        .map(|reason| sentence(grammar, reason))
        .collect()
}

/// All the reasons, one after another.
pub fn paragraph(grammar: &Grammar, why: &Why) -> String {
    sentences(grammar, &why.reasons).join(" ")
}

fn sentence(grammar: &Grammar, reason: &Reason) -> String {
    let rule = |production| rule(grammar, production);
    let head = |production| grammar.quote(grammar.head(production));
    match *reason {
        Reason::EmptyBody(production) => {
            format!(
                "{} has an empty body, so {} is nullable.",
                rule(production),
                head(production)
            )
        }
        Reason::NullableBody(production) => {
            let nullable = are_nullable(grammar, grammar.body(production));
            format!(
                "In {}, {nullable}, so {} is too.",
                rule(production),
                head(production)
            )
        }
        Reason::BlockedBody {
            production,
            blocker,
        } => {
            format!(
                "{} holds {}.",
                rule(production),
                cannot_vanish(grammar, blocker)
            )
        }

        Reason::Starts { place, terminal } => starts(grammar, place, terminal),
        Reason::Behind {
            production,
            symbol,
            blocker,
        } => format!(
            "In {}, {} stands behind {}.",
            rule(production),
            grammar.quote(symbol),
            cannot_vanish(grammar, blocker)
        ),
        Reason::StartsWithNothing(production) => {
            format!("{} is empty, so it starts with nothing.", rule(production))
        }
        Reason::StartsWithOther { production, other } => {
            format!("{} starts with {}.", rule(production), grammar.quote(other))
        }
        Reason::StartsOnlyWith {
            production,
            ref first,
        } => {
            format!(
                "{} gives only {}.",
                rule(production),
                first_set(grammar, first)
            )
        }
        Reason::StartsOtherHead {
            production,
            terminal,
            asked,
        } => format!(
            "{} can start with {}, but {} cannot start with {}.",
            rule(production),
            grammar.quote(terminal),
            grammar.quote(asked),
            head(production)
        ),

        Reason::EndMarkerFollowsStart => format!(
            "{} is the start symbol, so the end marker {} is in FOLLOW({}).",
            grammar.quote(grammar.start),
            grammar.quote(grammar.end()),
            grammar.name(grammar.start)
        ),
        Reason::ComesAfter {
            place,
            skipped,
            terminal,
        } => comes_after(grammar, place, skipped, terminal),
        Reason::Ends { place, terminal } => ends(grammar, place, terminal),
        Reason::FromUnreachableRule => {
            "No sentence shows this: it comes from an unreachable rule, and the \
                                        textbook's rules count those too."
                .into()
        }
        Reason::OnlyInherits {
            place,
            ref inherited,
        } => {
            let gift = match inherited {
                Some(follow) => format!("only {}", follow_set(grammar, follow)),
                None => "nothing new".into(),
            };
            format!(
                "{} ends with {}, which gives it {gift}.",
                rule(place.production),
                quote_at(grammar, place)
            )
        }
        Reason::OnlyNextTerminal { place, next } => format!(
            "In {}, only {} comes right after {}.",
            rule(place.production),
            grammar.quote(next),
            quote_at(grammar, place)
        ),
        Reason::OnlyFirstAndInherited {
            place,
            ref first,
            ref inherited,
        } => {
            let gift = match inherited {
                Some(follow) => follow_set(grammar, follow),
                None => "nothing new".into(),
            };
            format!(
                "In {}, {} gets {}; and since that can vanish, {gift}.",
                rule(place.production),
                quote_at(grammar, place),
                first_set(grammar, first)
            )
        }
        Reason::OnlyFirst {
            place,
            ref first,
            blocker,
        } => format!(
            "In {}, {} gets only {}, because {} is not nullable.",
            rule(place.production),
            quote_at(grammar, place),
            first_set(grammar, first),
            grammar.quote(blocker)
        ),
        Reason::InNoBody(nonterminal) => {
            format!("{} stands in no body.", grammar.quote(nonterminal))
        }
        Reason::StartGetsOnlyEndMarker => {
            "As the start symbol, it gets only the end marker.".into()
        }
        Reason::StartGetsNothing => {
            "As the start symbol, it gets nothing, since the grammar writes the end marker itself."
                .into()
        }
        Reason::LookaheadIsNeverEpsilon => format!(
            "What comes next is always a terminal, or the end marker {} where nothing does.",
            grammar.quote(grammar.end())
        ),

        Reason::SelectedByFirst {
            production,
            skipped,
            lookahead,
        } => selected_by_first(grammar, production, skipped, lookahead),
        Reason::SelectedByFollow {
            production,
            lookahead,
        } => selected_by_follow(grammar, production, lookahead),
        Reason::NotSelectedByFollow {
            production,
            lookahead,
            ref follow,
        } => format!(
            "{} is empty, so it needs a lookahead from {}, and {} is not there.",
            rule(production),
            follow_set(grammar, follow),
            grammar.quote(lookahead)
        ),
        Reason::NotSelectedByEither {
            production,
            lookahead,
            ref first,
            ref follow,
        } => format!(
            "{} needs a lookahead from {} or {}, and {} is in neither.",
            rule(production),
            first_set(grammar, first),
            follow_set(grammar, follow),
            grammar.quote(lookahead)
        ),
        Reason::NotSelectedByFirst {
            production,
            lookahead,
            ref first,
        } => format!(
            "{} needs a lookahead from {}, and {} is not there.",
            rule(production),
            first_set(grammar, first),
            grammar.quote(lookahead)
        ),

        Reason::MorePlaces(more) => format!("It is the same in {}.", count(more, "more place")),
    }
}

fn starts(grammar: &Grammar, place: Occurrence, terminal: Terminal) -> String {
    let rule = rule(grammar, place.production);
    let head = grammar.name(grammar.head(place.production));
    let member = grammar.quote(terminal);
    let leader = quote_at(grammar, place);
    let opening = match grammar.before(place) {
        [] => format!("{rule} starts with {leader}"),
        before => format!(
            "{rule} can start with {leader}, because {}",
            are_nullable(grammar, before)
        ),
    };
    match symbol_at(grammar, place) {
        Symbol::Terminal(_) => format!("{opening}, so {member} is in FIRST({head})."),
        Symbol::Nonterminal(inner) => {
            format!(
                "{opening}, so FIRST({head}) includes FIRST({}), which has {member}.",
                grammar.name(inner)
            )
        }
    }
}

fn comes_after(grammar: &Grammar, place: Occurrence, skipped: usize, terminal: Terminal) -> String {
    let name = grammar.name(symbol_at(grammar, place));
    let member = grammar.quote(terminal);
    let after = grammar.after(place);
    let stands = match &after[..skipped] {
        [] => format!("comes right after {}", code(name)),
        between => format!(
            "can come right after {}, because {}",
            code(name),
            are_nullable(grammar, between)
        ),
    };
    let next = after[skipped];
    let result = match next {
        Symbol::Terminal(_) => format!("{member} is in FOLLOW({name})"),
        Symbol::Nonterminal(_) => format!(
            "FOLLOW({name}) includes FIRST({}), which has {member}",
            grammar.name(next)
        ),
    };
    format!(
        "In {}, {} {stands}, so {result}.",
        rule(grammar, place.production),
        grammar.quote(next)
    )
}

fn ends(grammar: &Grammar, place: Occurrence, terminal: Terminal) -> String {
    let rule = rule(grammar, place.production);
    let name = grammar.name(symbol_at(grammar, place));
    let head = grammar.name(grammar.head(place.production));
    let ends = match grammar.after(place) {
        [] => format!("ends with {}", code(name)),
        after => format!(
            "can end with {}, because {}",
            code(name),
            are_nullable(grammar, after)
        ),
    };
    format!(
        "{rule} {ends}, so FOLLOW({name}) includes FOLLOW({head}), which has {}.",
        grammar.quote(terminal)
    )
}

fn selected_by_first(
    grammar: &Grammar,
    production: ProductionId,
    skipped: usize,
    lookahead: Terminal,
) -> String {
    let body = grammar.body(production);
    let remark = match &body[..skipped] {
        [] => String::new(),
        before => format!(" ({})", are_nullable(grammar, before)),
    };
    format!(
        "{} is in FIRST({}){remark}, so {} goes in {}.",
        grammar.quote(lookahead),
        grammar.spell(body),
        rule(grammar, production),
        cell_of(grammar, production, lookahead)
    )
}

fn selected_by_follow(grammar: &Grammar, production: ProductionId, lookahead: Terminal) -> String {
    let vanishes = if grammar.body(production).is_empty() {
        "is empty"
    } else {
        "is nullable"
    };
    format!(
        "The body of {} {vanishes}, and {} is in FOLLOW({}), so it goes in {}.",
        rule(grammar, production),
        grammar.quote(lookahead),
        grammar.name(grammar.head(production)),
        cell_of(grammar, production, lookahead)
    )
}

/// A production inside a sentence, never cut short as a symbol would be.
fn rule(grammar: &Grammar, production: ProductionId) -> String {
    format!("`{}`", grammar.rule(production))
}

fn rules(grammar: &Grammar, productions: &[ProductionId]) -> String {
    listed(
        productions
            .iter()
            .map(|&production| rule(grammar, production)),
        "and",
    )
}

fn cell_of(grammar: &Grammar, production: ProductionId, lookahead: Terminal) -> String {
    grammar.cell_name(grammar.head(production), lookahead)
}

fn symbol_at(grammar: &Grammar, place: Occurrence) -> Symbol {
    grammar.body(place.production)[place.index]
}

pub fn quote_at(grammar: &Grammar, place: Occurrence) -> String {
    grammar.quote(symbol_at(grammar, place))
}

fn are_nullable(grammar: &Grammar, symbols: &[Symbol]) -> String {
    let distinct: IndexSet<Symbol> = symbols.iter().copied().collect();
    let verb = agree(distinct.len(), "is", "are");
    format!("{} {verb} nullable", grammar.quote_all(distinct, "and"))
}

fn cannot_vanish(grammar: &Grammar, symbol: Symbol) -> String {
    match symbol {
        Symbol::Terminal(_) => format!("the terminal {}", grammar.quote(symbol)),
        Symbol::Nonterminal(_) => format!("{}, which is not nullable", grammar.quote(symbol)),
    }
}

fn first_set(grammar: &Grammar, set: &FirstSet) -> String {
    format!(
        "FIRST({}) = {}",
        grammar.spell(&set.symbols),
        grammar.braces(set.terminals.iter())
    )
}

fn follow_set(grammar: &Grammar, set: &FollowSet) -> String {
    format!(
        "FOLLOW({}) = {}",
        grammar.name(set.nonterminal),
        grammar.braces(set.terminals.iter())
    )
}
