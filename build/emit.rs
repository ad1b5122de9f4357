//! The Rust source of the kernels. `src/eval/kernel.rs` defines the types that it names.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::integer::Int;
use crate::program::{Node, Operation, Program, Value};
use crate::{Programs, Variant};

/// One module for each Hirsch length, the table `KERNELS` of them all, and `block_functions`.
pub fn kernels(lengths: &[Programs]) -> TokenStream {
    let names: Vec<Ident> = lengths.iter().map(module).collect();
    let mut products: Vec<TokenStream> = Vec::new();
    let bodies: Vec<TokenStream> =
        lengths.iter().map(|programs| kernel(programs, &mut products)).collect();
    let (count, numbers) = (lengths.len(), 0..products.len());
    let parameters = lengths.iter().map(|programs| programs.stage_coefficients.outputs.len()).max();
    quote! {
        #(mod #names { use super::*; #bodies })*
        const MAX_STAGE_PARAMETERS: usize = #parameters;
        static KERNELS: [&Kernel; #count] = [#(&#names::KERNEL),*];

        #[inline]
        fn block_functions(number: usize) -> Option<BlockFunctions> {
            match number {
                #(#numbers => Some(BlockFunctions::new::<#products>()),)*
                _ => None,
            }
        }
    }
}

fn module(programs: &Programs) -> Ident {
    format_ident!("length_{}", programs.hirsch_length)
}

/// The type that has the code of an operation. An inverse is a quotient with y = 0: its program
/// has the same steps.
fn code(operation: Operation, variant: usize) -> Ident {
    match operation {
        Operation::Inverse => code(Operation::Quotient, variant),
        _ => format_ident!("{}{variant}", format!("{operation:?}")),
    }
}

/// Adds the paths of its products' types to `products`.
fn kernel(programs: &Programs, products: &mut Vec<TokenStream>) -> TokenStream {
    let (mut functions, mut variants): (Vec<TokenStream>, Vec<TokenStream>) = Default::default();
    for (index, variant) in programs.variants.iter().enumerate() {
        for operation in [Operation::Product, Operation::Quotient, Operation::Power] {
            let (name, program) = (code(operation, index), &variant.operations[operation as usize]);
            functions.push(function(&name, programs.hirsch_length, operation, program));
        }
        variants.push(operations(index, variant, products.len()));
        let (module, product) = (module(programs), code(Operation::Product, index));
        products.push(quote!(#module::#product));
    }
    let consistency = data(&programs.consistency);
    let failures = programs.failures.iter().map(|([i, j, k], l)| quote!(([#i, #j, #k], #l)));
    let stage_coefficients = data(&programs.stage_coefficients);
    let power_coefficients = data(&programs.power_coefficients);
    quote! {
        #(#functions)*

        pub static KERNEL: Kernel = Kernel {
            consistency: #consistency,
            failures: &[#(#failures),*],
            stage_coefficients: #stage_coefficients,
            power_coefficients: #power_coefficients,
            variants: &[#(#variants),*],
        };
    }
}

/// The four operations of a variant, as an array of `Compiled`.
fn operations(index: usize, variant: &Variant, product_number: usize) -> TokenStream {
    let compiled =
        Operation::ALL.into_iter().zip(&variant.operations).map(|(operation, program)| {
            let zeros = match operation {
                Operation::Power => &variant.zero_power_parameters,
                _ => &variant.zero_stage_parameters,
            };
            let (code, program) = (code(operation, index), data(program));
            // To keep builds short, the rarer jobs run on the tape: batches of the other operations,
            // and those operations in `i128` where the shortest variant does not suit.
            let is_product = operation == Operation::Product;
            let blocks = if is_product { quote!(Some(#product_number)) } else { quote!(None) };
            let double = if is_product || index == 0 {
                quote!(Some(scalar::<#code, i128>))
            } else {
                quote!(None)
            };
            quote!(Compiled::new::<#code>(#program, &[#(#zeros),*], #double, #blocks))
        });
    quote!([#(#compiled),*])
}

/// An operation as straight-line code, generic in the integer type.
fn function(code: &Ident, n: usize, operation: Operation, program: &Program) -> TokenStream {
    let equation = match operation {
        Operation::Product => "out = x · y",
        Operation::Quotient | Operation::Inverse => "out = x⁻¹ · y",
        Operation::Power => "out = x^z, where y = (z)",
    };
    let second_inputs = operation.second_inputs(n);
    let parameters = program.nodes.iter().filter_map(|node| match node {
        Node::Parameter(index) => Some(*index as usize + 1),
        _ => None,
    });
    let parameters = parameters.max().unwrap_or(0);
    let name = |value: Value| operand(n, program, value);
    let statements = (0..).zip(program.nodes.iter()).filter_map(|(index, node)| {
        let value = match *node {
            Node::MulAdd(a, b, c) => {
                let (a, b, c) = (name(a), name(b), name(c));
                quote!(W::step(#a, #b, #c))
            }
            Node::Divide(a, divisor) => {
                let a = name(a);
                quote!(#a.over(const { Divisor::new(#divisor) }))
            }
            _ => return None,
        };
        let target = name(index);
        Some(quote!(let #target = #value;))
    });
    let outputs = program.outputs.iter().map(|&output| name(output));
    quote! {
        #[doc = #equation]
        pub struct #code;

        impl StraightLine for #code {
            const LENGTH: usize = #n;
            const SECOND_INPUTS: usize = #second_inputs;
            const PARAMETERS: usize = #parameters;

            #[inline(always)]
            #[allow(unused_variables)]
            fn run<W: Word>(c: &[W], x: &[W], y: &[W], out: &mut [W]) {
                #(#statements)*
                out.copy_from_slice(&[#(#outputs),*]);
            }
        }
    }
}

/// The expression for a value that is already computed.
fn operand(n: usize, program: &Program, value: Value) -> TokenStream {
    match program.nodes[value as usize] {
        Node::Input(index) => match (index as usize).checked_sub(n) {
            None => quote!(x[#index as usize]),
            Some(index) => quote!(y[#index]),
        },
        Node::Constant(index) => {
            let constant = small(&program.constants[index as usize]);
            quote!(W::from_i64(#constant))
        }
        Node::Parameter(index) => quote!(c[#index as usize]),
        _ => {
            let name = format_ident!("v{value}");
            quote!(#name)
        }
    }
}

/// An expression for a reference to a stored program.
fn data(program: &Program) -> TokenStream {
    let nodes = Literal::byte_string(&encode(&program.nodes));
    let constants = program.constants.iter().map(small);
    let (inputs, outputs) = (program.inputs, &program.outputs);
    quote! {{
        static PROGRAM: Stored = Stored::new(#inputs, #nodes, &[#(#constants),*], &[#(#outputs),*]);
        &PROGRAM
    }}
}

/// The bytes that `src/eval/stored.rs` decodes.
fn encode(nodes: &[Node]) -> Vec<u8> {
    let fields = nodes.iter().flat_map(|node| match *node {
        Node::Input(index) => [0, index, 0, 0],
        Node::Constant(index) => [1, index, 0, 0],
        Node::Parameter(index) => [2, index, 0, 0],
        Node::Divide(a, divisor) => [3, a, divisor, 0],
        Node::MulAdd(a, b, c) => [4, a, b, c],
        Node::Floor(..) | Node::Modulo(..) => unreachable!("a kernel has no power relations"),
    });
    fields.flat_map(|field| u16::try_from(field).expect("a short program").to_le_bytes()).collect()
}

fn small(constant: &Int) -> i64 {
    match constant {
        Int::Small(value) => *value,
        Int::Big(value) => panic!("the generic coefficient {value} does not fit an i64"),
    }
}
