//! Random numbers that a seed fixes on every machine: FNV-1a of the seed starts SplitMix64 (Steele, Lea and Flood, 2014).

pub struct Random {
    state: u64,
}

impl Random {
    pub fn new(seed: &str) -> Random {
        let mut state: u64 = 0xcbf2_9ce4_8422_2325;
        for byte in seed.bytes() {
            state = (state ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        }
        Random { state }
    }

    pub fn next_number(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut mixed = self.state;
        mixed = (mixed ^ (mixed >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    /// The remainder is taken in 64 bits, whatever the width of `usize`.
    pub fn below(&mut self, count: usize) -> usize {
        (self.next_number() % count as u64) as usize
    }

    pub fn pick<'a, T>(&mut self, choices: &'a [T]) -> &'a T {
        &choices[self.below(choices.len())]
    }
}
