//! Draws the two trees of each ambiguous sentence, as far as the reader has room for them.

use super::Page;
use super::parse::trees::drawing;
use crate::base::diagnostic::Result;
use crate::explain::Witness;
use crate::grammar::Tree;
use crate::output::document::Block;

/// Where the reader cannot fold them away, only this many sentences have their trees drawn.
pub const PAIRS_ON_PAPER: usize = 2;
/// A tree of more steps than this is too large to take in.
const STEPS_DRAWN: usize = 40;

pub struct WitnessTrees {
    pairs_left: usize,
}

impl WitnessTrees {
    pub fn new(page: &Page, pairs_on_paper: usize) -> WitnessTrees {
        let pairs_left = if page.look.medium.is_interactive() {
            usize::MAX
        } else {
            pairs_on_paper
        };
        WitnessTrees { pairs_left }
    }

    pub fn write(&mut self, page: &mut Page, witness: &Witness) -> Result<()> {
        if self.pairs_left == 0 || witness.derivations[0].len() > STEPS_DRAWN {
            return Ok(());
        }
        self.pairs_left -= 1;
        let mut drawings = Vec::new();
        for derivation in &witness.derivations {
            let tree = Tree::new(page.grammar, derivation)?;
            drawings.push(drawing(page, &tree, |_| None)?);
        }
        page.push(Block::Trees(drawings));
        Ok(())
    }
}
