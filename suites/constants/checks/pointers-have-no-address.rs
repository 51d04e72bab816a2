// Neither the address of a pointer nor its order is known at compile time.
//@ edition: 2021
#![allow(unused)]
const ADDRESS: usize = &1u8 as *const u8 as usize;
//~^ ERROR pointers cannot be cast to integers during const eval
const fn same(a: *const u8, b: *const u8) -> bool { a == b }
//~^ ERROR pointers cannot be reliably compared during const eval
const fn payload() { std::panic::panic_any(1) }
//~^ ERROR cannot call non-const function `panic_any::<i32>` in constant functions

fn main() {}
