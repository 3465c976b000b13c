//! A list for each id, all in one vector. Thousands of short vectors would spend most of their time in the allocator.
//!
//! ```text
//! pairs    (B, x)  (A, y)  (B, z)
//! items    y x z
//! starts   0 1 3       A's list is items[0..1], and B's is items[1..3]
//! ```

use std::marker::PhantomData;
use std::ops::Index;

use super::Id;

#[derive(Clone, Debug)]
pub struct Lists<I, T> {
    items: Vec<T>,
    /// Where each list starts in `items`, and then where the last one ends.
    starts: Vec<usize>,
    id: PhantomData<I>,
}

impl<I: Id, T: Copy> Lists<I, T> {
    /// Each pair adds an item to an id's list. This is a counting sort, so the items of a list keep their order.
    pub fn new(id_count: usize, pairs: &[(I, T)]) -> Lists<I, T> {
        let mut starts = vec![0; id_count + 1];
        for (id, _) in pairs {
            starts[id.index()] += 1;
        }
        // For now each entry is where its list ends. Filling the lists backwards leaves it at the start.
        for index in 1..starts.len() {
            starts[index] += starts[index - 1];
        }
        let mut items: Vec<T> = pairs.iter().map(|&(_, item)| item).collect();
        for &(id, item) in pairs.iter().rev() {
            starts[id.index()] -= 1;
            items[starts[id.index()]] = item;
        }
        Lists {
            items,
            starts,
            id: PhantomData,
        }
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }
}

impl<I: Id, T> Index<I> for Lists<I, T> {
    type Output = [T];

    #[inline]
    fn index(&self, id: I) -> &[T] {
        &self.items[self.starts[id.index()]..self.starts[id.index() + 1]]
    }
}
