//! A program in Cranelift's instructions. Each step wraps exactly as it does on the tape.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::types::{I8, I64};
use cranelift_codegen::ir::{self, AbiParam, Function, InstBuilder, MemFlags, Type};
use cranelift_codegen::ir::{StackSlotData, StackSlotKind};
use rustc_hash::FxHashMap;

use super::frame::Frame;
use super::guard::guard;
use crate::integer::{Divisor, Ring};
use crate::program::{Node, Program, Value};

/// An offset of one byte reaches this far back, so the frame is addressed from here.
const FRAME_BIAS: i32 = 128;

/// Fills in a function from pointers to x, y and the result. If an input is past its limit, it
/// writes nothing and returns 0.
pub fn translate(program: &Program, limits: &[i64], pointer: Type, function: &mut Function) {
    function.signature.params = vec![AbiParam::new(pointer); 3];
    function.signature.returns = vec![AbiParam::new(I8)];
    let (entry, outside) = (function.dfg.make_block(), function.dfg.make_block());
    let [x, y, out] = [(); 3].map(|()| function.dfg.append_block_param(entry, pointer));
    let mut cursor = FuncCursor::new(function);
    cursor.insert_block(entry);
    let (for_x, for_y) = limits.split_at(program.outputs.len());
    guard(&mut cursor, x, for_x, outside);
    guard(&mut cursor, y, for_y, outside);

    let values = vec![None; program.nodes.len()];
    let floors = FxHashMap::default();
    let mut writer = Writer { cursor, program, operands: [x, y], values, floors, frame: None };
    writer.open_frame(Frame::new(program), pointer);
    writer.compute(out);
    writer.finish(1);
    writer.cursor.insert_block(outside);
    writer.cursor.func.layout.set_cold(outside);
    writer.finish(0);
}

struct Writer<'a> {
    cursor: FuncCursor<'a>,
    program: &'a Program,
    operands: [ir::Value; 2],
    /// The values of the arithmetic nodes so far.
    values: Vec<Option<ir::Value>>,
    /// The quotient of each dividend and divisor, which its remainder needs too.
    floors: FxHashMap<(Value, Value), ir::Value>,
    /// The values that wait in memory, and their address.
    frame: Option<(Frame, ir::Value)>,
}

impl Writer<'_> {
    fn open_frame(&mut self, frame: Frame, pointer: Type) {
        if frame.words > 0 {
            let size = (8 * frame.words).max(FRAME_BIAS as u32 + 8);
            let data = StackSlotData::new(StackSlotKind::ExplicitSlot, size, 3);
            let slot = self.cursor.func.create_sized_stack_slot(data);
            self.frame = Some((frame, self.cursor.ins().stack_addr(pointer, slot, FRAME_BIAS)));
        }
    }

    /// The address and the offset of a value that waits in memory.
    fn place(&self, value: Value) -> Option<(ir::Value, i32)> {
        let (frame, address) = self.frame.as_ref()?;
        Some((*address, 8 * frame.slots[value as usize]? as i32 - FRAME_BIAS))
    }

    /// Each result is stored as soon as it is known, which frees its register.
    fn compute(&mut self, out: ir::Value) {
        let mut outputs: Vec<(Value, i32)> =
            self.program.outputs.iter().copied().zip(0..).collect();
        outputs.sort_unstable();
        let mut outputs = outputs.into_iter().peekable();
        for (value, &node) in (0..).zip(self.program.nodes.iter()) {
            self.values[value as usize] = match node {
                Node::MulAdd(a, b, c) => Some(self.mul_add(a, b, c)),
                Node::Divide(a, divisor) => Some(self.divide(a, Divisor::new(divisor))),
                Node::Floor(a, e) => Some(self.floor(a, e)),
                Node::Modulo(a, e) => Some(self.modulo(a, e)),
                Node::Input(_) | Node::Constant(_) | Node::Parameter(_) => None,
            };
            if let Some(((frame, offset), result)) =
                self.place(value).zip(self.values[value as usize])
            {
                self.cursor.ins().store(MemFlags::trusted(), result, frame, offset);
            }
            while let Some((_, place)) = outputs.next_if(|&(output, _)| output == value) {
                let result = self.get(value);
                self.cursor.ins().store(MemFlags::trusted(), result, out, 8 * place);
            }
        }
    }

    fn finish(&mut self, verdict: i64) {
        let verdict = self.cursor.ins().iconst(I8, verdict);
        self.cursor.ins().return_(&[verdict]);
    }

    fn mul_add(&mut self, a: Value, b: Value, c: Value) -> ir::Value {
        let (scale, has_addend) = (self.constant(a), self.constant(c) != Some(0));
        let b = self.get(b);
        let product = match scale {
            Some(1) => b,
            Some(-1) if has_addend => {
                let c = self.get(c);
                return self.cursor.ins().isub(c, b);
            }
            // With its addend this is one instruction, which leaves the multiplier free.
            Some(scale @ (2 | 4 | 8)) => self.cursor.ins().ishl_imm(b, i64::from(scale.ilog2())),
            Some(-1) => self.cursor.ins().ineg(b),
            Some(scale) => self.cursor.ins().imul_imm(b, scale),
            None => {
                let a = self.get(a);
                self.cursor.ins().imul(a, b)
            }
        };
        if !has_addend {
            return product;
        }
        let c = self.get(c);
        self.cursor.ins().iadd(product, c)
    }

    fn divide(&mut self, dividend: Value, divisor: Divisor) -> ir::Value {
        let mut quotient = self.get(dividend);
        if divisor.shift > 0 {
            quotient = self.cursor.ins().sshr_imm(quotient, i64::from(divisor.shift));
        }
        if divisor.odd > 1 {
            quotient = self.cursor.ins().imul_imm(quotient, divisor.inverse as i64);
        }
        quotient
    }

    /// As [`Modulus::floor_i64`](crate::integer::Modulus::floor_i64).
    fn floor(&mut self, dividend: Value, e: Value) -> ir::Value {
        if let Some(&known) = self.floors.get(&(dividend, e)) {
            return known;
        }
        let (x, modulus) = (self.get(dividend), self.program.modulus(e));
        let cursor = &mut self.cursor;
        if let Some(shift) = modulus.as_shift() {
            return cursor.ins().sshr_imm(x, i64::from(shift));
        }
        let sign = cursor.ins().sshr_imm(x, 63);
        let complement = cursor.ins().bxor(x, sign);
        let doubled = cursor.ins().iadd(complement, complement);
        let magic = cursor.ins().iconst(I64, modulus.magic as i64);
        let high = cursor.ins().umulhi(doubled, magic);
        let quotient = cursor.ins().ushr_imm(high, i64::from(modulus.bits));
        *self.floors.entry((dividend, e)).or_insert(cursor.ins().bxor(quotient, sign))
    }

    fn modulo(&mut self, dividend: Value, e: Value) -> ir::Value {
        let (x, modulus) = (self.get(dividend), self.program.modulus(e));
        if let Some(shift) = modulus.as_shift() {
            return self.cursor.ins().band_imm(x, (1 << shift) - 1);
        }
        let quotient = self.floor(dividend, e);
        let multiple = self.cursor.ins().imul_imm(quotient, i64::from_int(&modulus.value));
        self.cursor.ins().isub(x, multiple)
    }

    /// Inputs and constants are made anew where they are used, so they hold no register.
    fn get(&mut self, value: Value) -> ir::Value {
        if let Some((frame, offset)) = self.place(value) {
            return self.cursor.ins().load(I64, MemFlags::trusted(), frame, offset);
        }
        match (self.program.nodes[value as usize], self.constant(value)) {
            (Node::Input(index), _) => self.input(index as usize),
            (_, Some(constant)) => self.cursor.ins().iconst(I64, constant),
            _ => self.values[value as usize].expect("a node reads earlier ones"),
        }
    }

    fn input(&mut self, index: usize) -> ir::Value {
        let n = self.program.outputs.len();
        let (operand, index) = if index < n { (0, index) } else { (1, index - n) };
        self.cursor.ins().load(I64, MemFlags::trusted(), self.operands[operand], 8 * index as i32)
    }

    /// A constant, modulo 2^64.
    fn constant(&self, value: Value) -> Option<i64> {
        self.program.as_constant(value).map(i64::from_int)
    }
}
