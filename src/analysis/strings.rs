//! Sets of equally long strings, each stored as a minimal acyclic automaton with all its parts shared.
//!
//! A language has exponentially many sentences of a given length, but their automaton stays small. A set is a node
//! with an edge for each terminal that its strings begin with, to the set of what can come after that terminal:
//!
//! ```text
//! node 1 = { ε }
//! node 2 = { a, b }              a → 1, b → 1
//! node 3 = { aa, ab, ba, bb }    a → 2, b → 2
//! ```
//!
//! No node is stored twice, so equal sets have equal ids, and the result of each operation is remembered. The
//! operations recurse on the length of the strings, which callers keep within a limit.
//!
//! Source: this is the technique of Bryant, *Graph-Based Algorithms for Boolean Function Manipulation*, 1986, with
//! terminals in place of bits.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::base::limits::{Budget, Limit};
use crate::grammar::Terminal;

/// The id of a set in a [`Store`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Strings(u32);

impl Strings {
    pub const NONE: Strings = Strings(0);
    /// The set that holds only the empty string.
    pub const EPSILON: Strings = Strings(1);
}

/// The id of the first stored node. The two sets before it have no edges.
const FIRST_STORED: usize = 2;
/// The steps that computing an operation is charged besides its edges. Looking one up is a single step.
const OPERATION_STEPS: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operation {
    Union,
    Concat,
    Overhang,
}

/// An operation with its two operands.
type Call = (Operation, Strings, Strings);

/// A first terminal, and the set of what can come after it.
type Edge = (Terminal, Strings);

pub struct Store {
    /// Each node's edges, in the order of their terminals.
    nodes: IndexSet<Vec<Edge>, FxBuildHasher>,
    edge_count: usize,
    results: FxHashMap<Call, Strings>,
    pub budget: Budget,
}

impl Store {
    pub fn new(budget: Budget) -> Store {
        Store {
            nodes: IndexSet::default(),
            edge_count: 0,
            results: FxHashMap::default(),
            budget,
        }
    }

    /// About how much memory it holds.
    pub fn bytes(&self) -> usize {
        self.nodes.capacity() * size_of::<Vec<Edge>>()
            + self.edge_count * size_of::<Edge>()
            + self.results.capacity() * size_of::<(Call, Strings)>()
    }

    fn edges(&self, set: Strings) -> &[Edge] {
        match set {
            Strings::NONE | Strings::EPSILON => &[],
            Strings(id) => &self.nodes[id as usize - FIRST_STORED],
        }
    }

    /// The set with these edges, which is stored if it is new.
    fn node(&mut self, edges: Vec<Edge>) -> Strings {
        if edges.is_empty() {
            return Strings::NONE;
        }
        let edge_count = edges.len();
        let (index, is_new) = self.nodes.insert_full(edges);
        if is_new {
            self.edge_count += edge_count;
        }
        Strings((FIRST_STORED + index) as u32)
    }

    /// What can come after `terminal` in the strings that start with it.
    fn after(&self, set: Strings, terminal: Terminal) -> Strings {
        let edges = self.edges(set);
        match edges.binary_search_by_key(&terminal, |&(first, _)| first) {
            Ok(index) => edges[index].1,
            Err(_) => Strings::NONE,
        }
    }

    /// The set that holds just `string`.
    pub fn only(&mut self, string: &[Terminal]) -> Strings {
        let mut set = Strings::EPSILON;
        for &terminal in string.iter().rev() {
            set = self.node(vec![(terminal, set)]);
        }
        set
    }

    /// The strings of `set` that start with `terminal`.
    pub fn starting_with(&mut self, set: Strings, terminal: Terminal) -> Strings {
        match self.after(set, terminal) {
            Strings::NONE => Strings::NONE,
            rest => self.node(vec![(terminal, rest)]),
        }
    }

    /// Both sets must hold strings of the same length.
    pub fn union(&mut self, a: Strings, b: Strings) -> Result<Strings, Limit> {
        // The order of the operands does not matter, so only one order is remembered.
        let (a, b) = (a.min(b), a.max(b));
        if a == Strings::NONE || a == b {
            return Ok(b);
        }
        self.apply(Operation::Union, a, b)
    }

    /// Joins the sets in pairs, then the results in pairs, and so on. Adding n sets to one growing union would copy
    /// its edges n times, where this copies each edge about log n times.
    pub fn union_of_all(&mut self, mut sets: Vec<Strings>) -> Result<Strings, Limit> {
        sets.retain(|&set| set != Strings::NONE);
        while sets.len() > 1 {
            let mut joined = Vec::new();
            for pair in sets.chunks(2) {
                let second = pair.get(1).copied().unwrap_or(Strings::NONE);
                joined.push(self.union(pair[0], second)?);
            }
            sets = joined;
        }
        Ok(sets.pop().unwrap_or(Strings::NONE))
    }

    /// Each string of `a` followed by each string of `b`.
    pub fn concat(&mut self, a: Strings, b: Strings) -> Result<Strings, Limit> {
        match (a, b) {
            (Strings::NONE, _) | (_, Strings::NONE) => Ok(Strings::NONE),
            (Strings::EPSILON, other) | (other, Strings::EPSILON) => Ok(other),
            _ => self.apply(Operation::Concat, a, b),
        }
    }

    /// Wherever a string of one set is a prefix of a string of the other: what the longer has left over.
    pub fn overhang(&mut self, a: Strings, b: Strings) -> Result<Strings, Limit> {
        match (a.min(b), a.max(b)) {
            (Strings::NONE, _) => Ok(Strings::NONE),
            (Strings::EPSILON, longer) => Ok(longer),
            (a, b) => self.apply(Operation::Overhang, a, b),
        }
    }

    /// An operation on two stored nodes, which is computed only the first time.
    fn apply(&mut self, operation: Operation, a: Strings, b: Strings) -> Result<Strings, Limit> {
        if let Some(&known) = self.results.get(&(operation, a, b)) {
            self.budget.spend(1)?;
            return Ok(known);
        }
        self.budget.spend(OPERATION_STEPS + self.edges(a).len())?;
        let result = match operation {
            Operation::Union => self.union_of_nodes(a, b)?,
            Operation::Concat => self.concat_of_nodes(a, b)?,
            Operation::Overhang => self.overhang_of_nodes(a, b)?,
        };
        self.results.insert((operation, a, b), result);
        Ok(result)
    }

    fn union_of_nodes(&mut self, a: Strings, b: Strings) -> Result<Strings, Limit> {
        self.budget.spend(self.edges(b).len())?;
        let mut both = [self.edges(a), self.edges(b)].concat();
        both.sort();
        let mut edges = Vec::new();
        // A terminal has an edge from one of the sets, or one from each.
        for same_terminal in both.chunk_by(|x, y| x.0 == y.0) {
            let (terminal, mut rest) = same_terminal[0];
            if let Some(&(_, other_rest)) = same_terminal.get(1) {
                rest = self.union(rest, other_rest)?;
            }
            edges.push((terminal, rest));
        }
        Ok(self.node(edges))
    }

    fn concat_of_nodes(&mut self, a: Strings, b: Strings) -> Result<Strings, Limit> {
        let mut edges = self.edges(a).to_vec();
        for (_, rest) in &mut edges {
            *rest = self.concat(*rest, b)?;
        }
        Ok(self.node(edges))
    }

    fn overhang_of_nodes(&mut self, a: Strings, b: Strings) -> Result<Strings, Limit> {
        let mut all = Strings::NONE;
        for index in 0..self.edges(a).len() {
            let (terminal, rest_of_a) = self.edges(a)[index];
            let rest_of_b = self.after(b, terminal);
            let more = self.overhang(rest_of_a, rest_of_b)?;
            all = self.union(all, more)?;
        }
        Ok(all)
    }

    /// The first string that two sets of equally long strings share. There must be one.
    pub fn common(&mut self, mut a: Strings, mut b: Strings) -> Result<Vec<Terminal>, Limit> {
        let mut string = Vec::new();
        while let Some(terminal) = self.first_shared(a, b)? {
            string.push(terminal);
            a = self.after(a, terminal);
            b = self.after(b, terminal);
        }
        Ok(string)
    }

    /// The first terminal that begins a string of both sets.
    fn first_shared(&mut self, a: Strings, b: Strings) -> Result<Option<Terminal>, Limit> {
        for index in 0..self.edges(a).len() {
            let (terminal, rest_of_a) = self.edges(a)[index];
            let rest_of_b = self.after(b, terminal);
            if self.overhang(rest_of_a, rest_of_b)? != Strings::NONE {
                return Ok(Some(terminal));
            }
        }
        Ok(None)
    }

    /// The first string that is in just one of two different sets, and whether that is `a`.
    pub fn difference(&self, mut a: Strings, mut b: Strings) -> (Vec<Terminal>, bool) {
        let mut string = Vec::new();
        while let Some(terminal) = self.first_differing(a, b) {
            string.push(terminal);
            a = self.after(a, terminal);
            b = self.after(b, terminal);
        }
        (string, a != Strings::NONE)
    }

    /// The first terminal after which the two sets go on differently.
    fn first_differing(&self, a: Strings, b: Strings) -> Option<Terminal> {
        let edges = self.edges(a).iter().chain(self.edges(b));
        edges
            .map(|&(terminal, _)| terminal)
            .filter(|&terminal| self.after(a, terminal) != self.after(b, terminal))
            .min()
    }

    /// The strings of a set, in the order of the terminals.
    pub fn iter(&self, set: Strings) -> impl Iterator<Item = Vec<Terminal>> + '_ {
        // A depth-first walk. Each entry is a prefix, and the set of what can come after it.
        let mut stack = vec![(Vec::new(), set)];
        std::iter::from_fn(move || {
            while let Some((prefix, rest)) = stack.pop() {
                if rest == Strings::EPSILON {
                    return Some(prefix);
                }
                for &(terminal, after) in self.edges(rest).iter().rev() {
                    let longer = [&prefix[..], &[terminal]].concat();
                    stack.push((longer, after));
                }
            }
            None
        })
    }
}
