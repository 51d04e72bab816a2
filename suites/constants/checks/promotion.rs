// What is pure and cannot fail is borrowed for `'static`.
//@ edition: 2021
#![allow(unused)]
use std::cell::Cell;

const fn one() -> u8 { 1 }
const DIVISOR: u8 = 2;
struct Guard;
impl Drop for Guard {
    fn drop(&mut self) {}
}

fn promoted() {
    let _: &'static _ = &(1 + 2, [3; 4], Some(&5));
    let _: &'static _ = &(9 / DIVISOR);
    let _: &'static _ = &[1, 2][1];
    let _: &'static Option<Cell<u8>> = &None;
    let _: &'static mut [u8] = &mut [];
    let _: &'static _ = &size_of::<u8>();
}
const CALL_IN_CONSTANT: Option<&u8> = Some(&one());

fn call() -> &'static u8 { &one() }
//~^ ERROR cannot return reference to temporary value
fn division(by: u8) -> &'static u8 { &(1 / by) }
//~^ ERROR cannot return reference to temporary value
fn destructor() -> &'static Guard { &Guard }
//~^ ERROR cannot return reference to temporary value
fn cell() -> &'static Cell<u8> { &const { Cell::new(1) } }
//~^ ERROR cannot return reference to temporary value

fn main() {}
