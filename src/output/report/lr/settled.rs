//! The conflicts that precedence settled, as one table.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use super::prose::declaration;
use crate::base::wording::count;
use crate::explain::lr::{Contest, contests};
use crate::grammar::Terminal;
use crate::output::document::{self, Block, Column, Phrase};
use crate::output::report::Page;
use crate::output::report::check::say_more_conflicts;
use crate::output::report::lr_words as words;
use crate::output::report::page::shortened;
use crate::parsing::lr::{Rule, Settled, Table};

/// A real language has hundreds of rows, and nobody reads them.
const ROWS_SHOWN: usize = 30;
const LOOKAHEADS_SHOWN: usize = 8;

/// One production against the lookaheads that are all above it, all below it, or level with it.
struct Row {
    contest: Contest,
    lookaheads: BTreeSet<Terminal>,
    levels: BTreeSet<usize>,
}

pub fn write(page: &mut Page, table: &Table) {
    let precedences = page.grammar.precedences();
    let mut rows: BTreeMap<(Rule, Ordering), Row> = BTreeMap::new();
    let mut settled = 0;
    for cell in table.conflicts.iter().filter(|cell| cell.settled.is_some()) {
        settled += 1;
        for contest in contests(table, &precedences, cell) {
            let order = contest.of_lookahead.level.cmp(&contest.of_rule.level);
            let row = rows.entry((contest.rule, order)).or_insert(Row {
                contest,
                lookaheads: BTreeSet::new(),
                levels: BTreeSet::new(),
            });
            row.lookaheads.insert(cell.lookahead);
            row.levels.insert(contest.of_lookahead.level);
        }
    }
    if settled == 0 {
        return;
    }
    page.heading("Settled by precedence");
    page.say(format!(
        "In {}, the production's level is set against the lookahead's, and the higher wins. Levels count the \
         declarations from 1. A production has the level of its `%prec`, or else of its last terminal.",
        count(settled, "cell")
    ));
    let columns = vec![
        Column::hanging("Production"),
        Column::left("Lookahead"),
        Column::left("Levels"),
        Column::left("Outcome"),
    ];
    let shown: Vec<_> = rows
        .values()
        .take(ROWS_SHOWN)
        .map(|row| phrases(page, table, row))
        .collect();
    page.push(Block::Table(document::Table::ruled(columns, shown)));
    if rows.len() > ROWS_SHOWN {
        let left_out = rows.len() - ROWS_SHOWN;
        say_more_conflicts(page, left_out, "more row");
    }
}

fn phrases(page: &Page, table: &Table, row: &Row) -> Vec<Phrase> {
    let own = row.contest.of_rule.level;
    let others = match (row.levels.first(), row.levels.last()) {
        (Some(least), Some(most)) if least < most => format!("{least} to {most}"),
        _ => row.contest.of_lookahead.level.to_string(),
    };
    let levels = match own.cmp(&row.contest.of_lookahead.level) {
        Ordering::Less => format!("{own} < {others}"),
        Ordering::Greater => format!("{own} > {others}"),
        Ordering::Equal => format!("{own} = {others}, {}", declaration(row.contest)),
    };
    let lookaheads = row.lookaheads.iter().map(|&terminal| page.symbol(terminal));
    vec![
        words::rule(page, &table.augmented, row.contest.rule),
        page.set(shortened(lookaheads, LOOKAHEADS_SHOWN)),
        Phrase::plain(levels),
        Phrase::plain(match row.contest.winner {
            Settled::Shift => "shift",
            Settled::Reduce => "reduce",
            Settled::Error => "error",
        }),
    ]
}
