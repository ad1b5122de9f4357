//! The Rust source of the kernels. `src/eval/kernel.rs` defines the types that it names.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::integer::Int;
use crate::program::{Node, Operation, Program, Stored, Value};
use crate::{Programs, Variant};

/// One module for each Hirsch length, and the table `KERNELS` of them all.
pub fn kernels(lengths: &[Programs]) -> TokenStream {
    let names: Vec<Ident> =
        lengths.iter().map(|programs| format_ident!("length_{}", programs.hirsch_length)).collect();
    let bodies = lengths.iter().map(kernel);
    let count = lengths.len();
    let parameters = lengths.iter().map(|programs| programs.stage_coefficients.outputs.len()).max();
    quote! {
        #(mod #names { use super::*; #bodies })*
        const MAX_STAGE_PARAMETERS: usize = #parameters;
        static KERNELS: [&Kernel; #count] = [#(&#names::KERNEL),*];
    }
}

fn kernel(programs: &Programs) -> TokenStream {
    let n = programs.hirsch_length;
    let variants = programs.variants.iter().map(|variant| operations(n, variant));
    let consistency = data(&programs.consistency);
    let failures = programs.failures.iter().map(|([i, j, k], l)| quote!(([#i, #j, #k], #l)));
    let stage_coefficients = data(&programs.stage_coefficients);
    let power_coefficients = data(&programs.power_coefficients);
    quote! {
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
fn operations(n: usize, variant: &Variant) -> TokenStream {
    let compiled =
        Operation::ALL.into_iter().zip(&variant.operations).map(|(operation, program)| {
            let zeros = match operation {
                Operation::Power => &variant.zero_power_parameters,
                _ => &variant.zero_stage_parameters,
            };
            // Batches of the other operations are rarer, and run on the tape, to keep builds short.
            let constructor =
                if operation == Operation::Product { quote!(vectorised) } else { quote!(new) };
            let (function, program) = (function(n, operation, program), data(program));
            quote!({ #function Compiled::#constructor::<Code>(#program, &[#(#zeros),*]) })
        });
    quote!([#(#compiled),*])
}

/// An operation as straight-line code, generic in the integer type.
fn function(n: usize, operation: Operation, program: &Program) -> TokenStream {
    let equation = match operation {
        Operation::Product => "out = x · y",
        Operation::Quotient => "out = x⁻¹ · y",
        Operation::Inverse => "out = x⁻¹",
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
        struct Code;

        impl StraightLine for Code {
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
    let nodes = Literal::byte_string(&Stored::encode(&program.nodes));
    let constants = program.constants.iter().map(small);
    let (inputs, outputs) = (program.inputs, &program.outputs);
    quote! {{
        static PROGRAM: Stored = Stored::new(#inputs, #nodes, &[#(#constants),*], &[#(#outputs),*]);
        &PROGRAM
    }}
}

fn small(constant: &Int) -> i64 {
    match constant {
        Int::Small(value) => *value,
        Int::Big(value) => panic!("the generic coefficient {value} does not fit an i64"),
    }
}
