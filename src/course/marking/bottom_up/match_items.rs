//! Pairs a student's item sets with the true ones.
//!
//! A state is known by its kernel. So a set that alone has some true kernel is that state. The rest are paired best
//! first, by the transitions that lead to them and by the items that they share.

use rustc_hash::FxHashMap;

use super::names::Matching;
use super::own_items::OwnItems;
use crate::course::marking::lr_key::{Items, LrKey};

/// A wrong set is compared with at most this many true ones. An automaton that is built by hand has fewer states.
const STATES_COMPARED: usize = 64;

pub fn pair(truth: &LrKey, own: &OwnItems) -> Matching {
    let mut matching = Matching::new(own.states.len(), truth.items.len());
    let kernels: Vec<Items> = own
        .states
        .iter()
        .map(|state| truth.kernel(&state.items))
        .collect();
    let mut with_kernel: FxHashMap<&Items, Vec<usize>> = FxHashMap::default();
    for (place, kernel) in kernels.iter().enumerate() {
        with_kernel.entry(kernel).or_default().push(place);
    }
    let mut same_kernel = vec![None; own.states.len()];
    for (state, items) in truth.items.iter().enumerate() {
        let places = with_kernel
            .get(&truth.kernel(items))
            .map_or(&[][..], Vec::as_slice);
        for &place in places {
            same_kernel[place] = Some(state);
        }
        if let [only] = *places
            && matching.are_free(only, state)
        {
            matching.pair(only, state);
        }
    }

    // A second round has the transitions of the states that the first one paired.
    for is_last_round in [false, true] {
        let led_to = led_to(truth, own, &matching);
        let free = (0..truth.items.len()).filter(|&state| matching.holder[state].is_none());
        let free: Vec<usize> = free.take(STATES_COMPARED).collect();
        let mut ranked = Vec::new();
        for (place, own_state) in own.states.iter().enumerate() {
            if matching.meaning[place].is_some() || (own_state.is_blank() && !is_last_round) {
                continue;
            }
            let likely = same_kernel[place]
                .iter()
                .chain(led_to[place].iter().take(STATES_COMPARED));
            for &state in likely.chain(&free) {
                let items = &truth.items[state];
                let in_kernel = shared(&kernels[place], items);
                let is_led_to = led_to[place].binary_search(&state).is_ok();
                // Closures overlap by chance, so they count only for a set that is no other state.
                let is_alike = same_kernel[place].is_none() && shared(&own_state.items, items) > 0;
                if in_kernel > 0 || (is_last_round && (is_led_to || is_alike)) {
                    let rank = (
                        own_state.items != *items,
                        same_kernel[place] != Some(state),
                        !is_led_to,
                        own_state.is_blank(),
                        distance(&own_state.items, items),
                    );
                    ranked.push((rank, place, state));
                }
            }
        }
        ranked.sort_unstable();
        for (_, place, state) in ranked {
            if matching.are_free(place, state) {
                matching.pair(place, state);
            }
        }
    }
    matching
}

/// For each of the student's states, the true ones that the transitions into it say that it is, in order.
fn led_to(truth: &LrKey, own: &OwnItems, matching: &Matching) -> Vec<Vec<usize>> {
    let mut led_to = vec![Vec::new(); own.states.len()];
    if let Some(first) = led_to.first_mut() {
        first.push(0);
    }
    for (own_state, meaning) in own.states.iter().zip(&matching.meaning) {
        for &(symbol, target) in &own_state.transitions {
            if let Some(state) = *meaning
                && let Some(next) = truth.goto(state, symbol)
            {
                led_to[target].push(next);
            }
        }
    }
    for states in &mut led_to {
        states.sort_unstable();
        states.dedup();
    }
    led_to
}

fn shared(own: &Items, other: &Items) -> usize {
    own.keys().filter(|item| other.contains_key(item)).count()
}

/// The items that only one of the two has, and then the lookaheads.
fn distance(own: &Items, other: &Items) -> (usize, usize) {
    let mut lookaheads = 0;
    for (item, set) in own {
        if let Some(other_set) = other.get(item) {
            lookaheads += set.without(other_set).count() + other_set.without(set).count();
        }
    }
    (own.len() + other.len() - 2 * shared(own, other), lookaheads)
}
