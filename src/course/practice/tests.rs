use super::lr::{Practice, Reply};
use crate::base::source::Source;
use crate::parsing::lr::{Kind, Table};
use crate::parsing::trace::{BottomUp, Trace};
use crate::parsing::{Keep, Method, Parser};
use crate::testing::{for_all_grammars, names, tree_counts};

/// The trace's moves are played one by one. Where there is one tree, every other move must be refused.
#[test]
fn the_oracles_moves_are_the_right_picks() {
    for_all_grammars(80, |analysis| {
        let (grammar, parser) = (&analysis.grammar, Parser::new(analysis).unwrap());
        let mut all_picks = vec!["shift".to_owned(), "accept".to_owned()];
        all_picks.extend(
            grammar
                .productions
                .ids()
                .map(|id| format!("r{}", id.number())),
        );
        for (sentence, trees) in tree_counts(grammar, 3) {
            let text = names(grammar, &sentence);
            let keep = Keep {
                rows: 1000,
                derivation: false,
            };
            let run = parser.run(&Source::new("input", &text), Method::ShiftReduce, keep);
            let Trace::BottomUp(steps) = run.unwrap().trace else {
                panic!("the trace is bottom-up")
            };
            let lr1 = Table::new(analysis, Kind::Lr1).unwrap();
            let has_table = lr1.conflicts.is_empty() && !grammar.augmented;
            let mut judges = vec![None];
            if has_table {
                judges.push(Some(lr1));
            }
            for table in judges {
                let tokens = parser.terminals(&text).unwrap();
                let mut practice = Practice::new(analysis, table, tokens).unwrap();
                for step in &steps.kept {
                    let right = match step.action.made {
                        BottomUp::Shift { .. } => "shift".into(),
                        BottomUp::Reduce { production, .. } => format!("r{}", production.number()),
                        _ => "accept".into(),
                    };
                    for other in all_picks
                        .iter()
                        .filter(|&pick| trees == 1 && *pick != right)
                    {
                        let reply = practice.pick(other, 0).unwrap();
                        assert!(matches!(reply, Reply::Wrong(..)), "{other} on {text}");
                    }
                    let reply = practice.pick(&right, 0).unwrap();
                    assert!(matches!(reply, Reply::Right { .. }), "{right} on {text}");
                }
                assert!(practice.is_accepted(), "{text}");
            }
        }
    });
}
