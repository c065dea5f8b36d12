//! Small seeded patterns over a few letters.

/// A linear congruential generator. Only its high bits are used.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }

    /// A pattern of `leaves`, nested at most `depth` deep. Each of `openers` can begin a group.
    pub fn pattern(&mut self, depth: usize, leaves: &[&str], openers: &[&str]) -> String {
        if depth == 0 {
            return self.pick(leaves).to_owned();
        }
        let part = |this: &mut Self| this.pattern(depth - 1, leaves, openers);
        match self.below(9) {
            0..=3 => part(self) + &part(self),
            4 | 5 => format!("(?:{}|{})", part(self), part(self)),
            6 | 7 => format!(
                "(?:{}){}",
                part(self),
                self.pick(&["*", "+", "?", "*?", "{2}", "{0,2}", "{1,3}", "{2,}"])
            ),
            _ => format!("{}{})", self.pick(openers), part(self)),
        }
    }
}
