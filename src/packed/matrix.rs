//! Matrices of bytes, without their zero blocks.

use super::lanes::{Block, Residues, STRIP, Strip, add_multiple, opaque};
use super::relations::Letter;
use super::shape::Shape;

/// The rows of a [`Matrix`], while they are written. Each belongs to a lane, and they come in
/// rising order of those.
#[derive(Default)]
pub struct Rows {
    /// For each strip, its blocks and the lanes of their rows.
    strips: Vec<Vec<(u32, Block)>>,
}

impl Rows {
    pub fn block(&mut self, lane: usize, strip: usize) -> &mut Block {
        self.strips.resize_with(self.strips.len().max(strip + 1), Vec::new);
        let blocks = &mut self.strips[strip];
        if blocks.last().is_none_or(|last| last.0 != lane as u32) {
            blocks.push((lane as u32, Block::default()));
        }
        &mut blocks.last_mut().expect("there is one for each lane").1
    }

    /// Makes a word in the tail the row of a lane.
    pub fn set(&mut self, lane: usize, word: &[Letter], shape: &Shape) {
        for letter in word {
            let column: usize = shape.lane(letter.generator as usize);
            self.block(lane, column / STRIP).0[column % STRIP] = letter.exponent;
        }
    }
}

/// A matrix N in which no row has an entry in the lane of that row or of an earlier one.
pub struct Matrix {
    /// A strip, and the number of blocks that are added to it before it is reduced.
    runs: Box<[[u32; 2]]>,
    /// For each block, the lane of its row.
    lanes: Box<[u32]>,
    blocks: Box<[Block]>,
}

impl Matrix {
    /// Strips and rows are put in falling order, so that no lane is read once it has changed.
    pub fn new(rows: &Rows, residues: Residues) -> Self {
        let (mut runs, mut lanes, mut blocks) = (Vec::new(), Vec::new(), Vec::new());
        for (strip, column) in rows.strips.iter().enumerate().rev() {
            for run in column.rchunks(residues.run) {
                runs.push([strip as u32, run.len() as u32]);
                for &(lane, block) in run {
                    lanes.push(lane);
                    blocks.push(block);
                }
            }
        }
        Self { runs: runs.into(), lanes: lanes.into(), blocks: blocks.into() }
    }

    /// The number of blocks.
    #[inline]
    pub fn size(&self) -> usize {
        self.blocks.len()
    }

    /// Replaces a reduced v by v + vN.
    #[inline(always)]
    pub fn apply(&self, residues: Residues, v: &mut [Strip]) {
        let mut start: usize = 0;
        for &[strip, count] in &self.runs {
            let (strip, run) = (strip as usize, start..start + count as usize);
            start = run.end;
            let (mut sum, factors): (Strip, &[u16]) = (v[strip], v.as_flattened());
            for (&lane, block) in self.lanes[run.clone()].iter().zip(&self.blocks[run]) {
                add_multiple(&mut sum, block, factors[lane as usize]);
            }
            let target: &mut Strip = opaque(&mut v[strip]);
            *target = sum;
            residues.reduce(target);
        }
    }
}
