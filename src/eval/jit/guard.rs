//! The box test in Cranelift's instructions.
//!
//! An input is within its limit just when input + limit ≤ 2·limit without a sign: below −limit the
//! sum wraps, to at least 2^63.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I64, I64X2};
use cranelift_codegen::ir::{Block, InstBuilder, MemFlags, Value};

use crate::element::INLINE;

/// Goes to `outside` if an exponent at this address is past its limit.
pub fn guard(cursor: &mut FuncCursor<'_>, operand: Value, limits: &[i64], outside: Block) {
    // A short element was often stored just before, and loading two words at once would stall.
    if limits.len() > INLINE {
        let is_past = any_pair_is_past(cursor, operand, limits);
        return leave_if(cursor, is_past, outside);
    }
    for (index, &limit) in (0..).zip(limits) {
        let input = cursor.ins().load(I64, MemFlags::trusted(), operand, 8 * index);
        let shifted = cursor.ins().iadd_imm(input, limit);
        let is_past = cursor.ins().icmp_imm(IntCC::UnsignedGreaterThan, shifted, 2 * limit);
        leave_if(cursor, is_past, outside);
    }
}

/// Vectors compare with signs, so both sides are moved by 2^63.
fn any_pair_is_past(cursor: &mut FuncCursor<'_>, operand: Value, limits: &[i64]) -> Value {
    // The last pair of an odd number overlaps the one before.
    let starts = (0..limits.len()).step_by(2).map(|start| start.min(limits.len() - 2));
    let pairs: Vec<([i64; 2], usize)> = starts.map(|k| ([limits[k], limits[k + 1]], k)).collect();
    let mut is_past = vector(cursor, [0; 2]);
    for run in pairs.chunk_by(|p, q| p.0 == q.0) {
        let [shift, most] = [1, 2].map(|m| vector(cursor, run[0].0.map(|l| (m * l) ^ i64::MIN)));
        for &(_, start) in run {
            let unaligned = MemFlags::new().with_notrap();
            let pair = cursor.ins().load(I64X2, unaligned, operand, 8 * start as i32);
            let shifted = cursor.ins().iadd(shift, pair);
            let lanes = cursor.ins().icmp(IntCC::SignedGreaterThan, shifted, most);
            is_past = cursor.ins().bor(is_past, lanes);
        }
    }
    cursor.ins().vany_true(is_past)
}

fn vector(cursor: &mut FuncCursor<'_>, lanes: [i64; 2]) -> Value {
    let bytes: [[u8; 8]; 2] = lanes.map(i64::to_le_bytes);
    let constant = cursor.func.dfg.constants.insert(bytes.as_flattened().into());
    cursor.ins().vconst(I64X2, constant)
}

fn leave_if(cursor: &mut FuncCursor<'_>, condition: Value, outside: Block) {
    let next = cursor.func.dfg.make_block();
    cursor.ins().brif(condition, outside, &[], next, &[]);
    cursor.insert_block(next);
}
