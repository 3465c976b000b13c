//! Decides whether a student's table is numbered as their item sets are.
//!
//! A right item set says which state its number stands for. So if `I3` is `S → x •`, then row 3 is held against that
//! state, even where the row is half empty and another pairing would make one more cell right. Only a table that is
//! plainly numbered in another way is paired by itself.

use super::match_rows::{self, Claim, Numbers, Pairing};
use crate::base::limits::{Limit, Limits};
use crate::course::marking::lr_key::Row;

/// Up to so many wrong cells are slips, however little of the table is filled in.
const SLIPS: usize = 2;
/// Another numbering makes more than one in so many of the filled cells wrong.
const CELLS_PER_SLIP: usize = 4;

/// The pairing, and whether it goes against a right item set. `claims` has an element for each row.
pub fn pair(
    own: &[Row],
    truth: &[Row],
    claims: &[Option<Claim>],
    numbers: Numbers,
    limits: &Limits,
) -> Result<(Pairing, bool), Limit> {
    let alone = match_rows::pair(own, truth, &[], numbers, limits)?;
    if claims.iter().all(Option::is_none) {
        return Ok((alone, false));
    }
    let by_items = match_rows::pair(own, truth, claims, numbers, limits)?;
    let mut disagrees = false;
    for (claim, meaning) in claims.iter().zip(&alone.matching.meaning) {
        if let Some(claim) = claim {
            disagrees |= claim.is_certain && *meaning != Some(claim.state);
        }
    }

    let filled: usize = own.iter().map(Row::len).sum();
    let is_renumbered = by_items.wrong_filled > SLIPS.max(filled / CELLS_PER_SLIP)
        && by_items.wrong_filled > 2 * alone.wrong_filled;
    let is_better = alone.wrong < by_items.wrong;
    if is_better && (!disagrees || is_renumbered || alone.wrong == 0) {
        Ok((alone, disagrees))
    } else {
        Ok((by_items, false))
    }
}
