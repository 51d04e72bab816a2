// Evaluation gives up on deep recursion, and on too many steps.
//@ edition: 2021
//@ compile-flags: -Ztiny-const-eval-limit
#![allow(unused)]
#![recursion_limit = "8"]

const fn depth(n: u32) -> u32 { if n == 0 { 0 } else { depth(n - 1) + 1 } }
const DEEP: u32 = depth(10);
//~^ ERROR reached the configured maximum number of stack frames
const LONG: () = { let mut n = 0; while n < 50 { n += 1; } };
//~^ ERROR constant evaluation is taking a long time

fn main() {}
