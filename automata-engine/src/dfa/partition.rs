//! A partition of `0..n` that can be refined in time proportional to the elements marked.

#[derive(Clone, Copy)]
struct Place {
    block: u32,
    position: u32,
}

/// A stretch of `elements`, whose marked elements come first.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    marked_end: u32,
    end: u32,
}

pub(crate) struct Partition {
    elements: Vec<u32>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

impl Partition {
    /// Puts each element in the block that `blocks` gives for it, of `0..block_count`.
    pub(crate) fn new(block_of: &[u32], block_count: usize) -> Self {
        let mut sizes = vec![0; block_count];
        for &block in block_of {
            sizes[block as usize] += 1;
        }
        let (mut blocks, mut start) = (Vec::new(), 0);
        for size in sizes {
            blocks.push(Block { start, marked_end: start, end: start });
            start += size;
        }
        let mut elements = vec![0; block_of.len()];
        let mut places = Vec::with_capacity(block_of.len());
        for (element, &block) in block_of.iter().enumerate() {
            let end = &mut blocks[block as usize].end;
            elements[*end as usize] = element as u32;
            places.push(Place { block, position: *end });
            *end += 1;
        }
        Self { elements, places, blocks, touched: Vec::new() }
    }

    pub(crate) fn block_count(&self) -> usize {
        self.blocks.len()
    }

    pub(crate) fn block_of(&self, element: usize) -> usize {
        self.places[element].block as usize
    }

    pub(crate) fn members(&self, block: usize) -> &[u32] {
        let Block { start, end, .. } = self.blocks[block];
        &self.elements[start as usize..end as usize]
    }

    /// Splits each block that holds some but not all of `marked`, which has no repeats.
    /// The smaller part becomes a new block, at the end.
    pub(crate) fn split_by(&mut self, marked: &[u32]) {
        let (elements, places) = (self.elements.as_mut_slice(), self.places.as_mut_slice());
        let blocks = self.blocks.as_mut_slice();
        for &element in marked {
            let Place { block: index, position } = places[element as usize];
            let block = &mut blocks[index as usize];
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked_end == block.start {
                self.touched.push(index);
            }
            let displaced = elements[block.marked_end as usize];
            elements[position as usize] = displaced;
            places[displaced as usize].position = position;
            elements[block.marked_end as usize] = element;
            places[element as usize].position = block.marked_end;
            block.marked_end += 1;
        }
        while let Some(index) = self.touched.pop() {
            let Block { start, marked_end: middle, end } = self.blocks[index as usize];
            let (marked, rest) = ((start, middle), (middle, end));
            let (small, large) =
                if middle - start <= end - middle { (marked, rest) } else { (rest, marked) };
            let unmarked = |(start, end)| Block { start, marked_end: start, end };
            self.blocks[index as usize] = unmarked(large);
            if small.0 < small.1 {
                for &element in &elements[small.0 as usize..small.1 as usize] {
                    places[element as usize].block = self.blocks.len() as u32;
                }
                self.blocks.push(unmarked(small));
            }
        }
    }
}
