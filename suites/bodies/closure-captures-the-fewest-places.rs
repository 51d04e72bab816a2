// A closure captures fields apart, stops at an index, and borrows a `&mut` uniquely.
//@ edition: 2021
#![feature(rustc_attrs, stmt_expr_attributes)]

fn main() {
    let mut parts = (String::new(), [1, 2], &mut 3);
    let _closure = #[rustc_capture_analysis] || {
        //~^ ERROR First Pass analysis includes
        //~| ERROR Min Capture analysis includes
        *parts.2 = parts.1[0];
        drop(parts.0);
    };
}
