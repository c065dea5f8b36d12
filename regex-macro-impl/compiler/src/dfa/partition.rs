//! A partition of `0..n` that can be refined in time proportional to the elements marked.
//!
//! Invariant: each block is a stretch of `elements`, with its marked members at the front.
//!
//! Cost: a refinement is linear in the marked elements.

#[derive(Clone, Copy)]
struct Block {
    start: usize,
    marked_end: usize,
    end: usize,
}

pub struct Partition {
    elements: Box<[u32]>,
    index_of: Box<[usize]>,
    block_of: Box<[u32]>,
    blocks: Box<[Block]>,
    count: usize,
    touched: Vec<u32>,
}

impl Partition {
    /// The partition in which element `e` is in block `block_of[e]`, of `count` blocks.
    pub fn new(block_of: Vec<u32>, count: usize) -> Self {
        let size = block_of.len();
        let mut blocks = vec![Block { start: 0, marked_end: 0, end: 0 }; size.max(count)];
        block_of.iter().for_each(|&block| blocks[block as usize].end += 1);
        let mut start = 0;
        for block in &mut blocks[..count] {
            let len = block.end;
            *block = Block { start, marked_end: start, end: start };
            start += len;
        }
        let (mut elements, mut index_of) = (vec![0; size], vec![0; size]);
        for (element, &block) in block_of.iter().enumerate() {
            let end = &mut blocks[block as usize].end;
            (elements[*end], index_of[element]) = (element as u32, *end);
            *end += 1;
        }
        let (elements, index_of, block_of, blocks) =
            (elements.into(), index_of.into(), block_of.into(), blocks.into());
        Self { elements, index_of, block_of, blocks, count, touched: Vec::new() }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn block_of(&self, element: u32) -> usize {
        self.block_of[element as usize] as usize
    }

    pub fn members(&self, block: usize) -> &[u32] {
        &self.elements[self.blocks[block].start..self.blocks[block].end]
    }

    /// Splits each block into its members in `marked`, which has no repeats, and the others. The
    /// smaller part becomes a new block, numbered after all the old ones.
    pub fn refine(&mut self, mut marked: &[u32]) {
        while let [element, rest @ ..] = marked {
            marked = rest;
            let number = self.block_of[*element as usize];
            let block = &mut self.blocks[number as usize];
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked_end == block.start {
                self.touched.push(number);
            }
            let (from, to) = (self.index_of[*element as usize], block.marked_end);
            let displaced = self.elements[to];
            (self.elements[from], self.elements[to]) = (displaced, *element);
            (self.index_of[displaced as usize], self.index_of[*element as usize]) = (from, to);
            block.marked_end += 1;
        }
        while let Some(number) = self.touched.pop() {
            let Block { start, marked_end: middle, end } = self.blocks[number as usize];
            let front = Block { start, marked_end: start, end: middle };
            let back = Block { start: middle, marked_end: middle, end };
            let (smaller, larger) =
                if middle - start <= end - middle { (front, back) } else { (back, front) };
            self.blocks[number as usize] = larger;
            if smaller.start < smaller.end {
                for index in smaller.start..smaller.end {
                    self.block_of[self.elements[index] as usize] = self.count as u32;
                }
                self.blocks[self.count] = smaller;
                self.count += 1;
            }
        }
    }
}
