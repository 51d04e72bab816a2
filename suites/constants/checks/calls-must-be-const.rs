// A constant calls only `const fn`s and constructors, however the call is written.
//@ edition: 2021
#![allow(unused)]
use std::ops::{Add, Deref};

struct Meters(u8);
impl Add for Meters {
    type Output = Meters;
    fn add(self, _: Meters) -> Meters { self }
}
impl Deref for Meters {
    type Target = u8;
    fn deref(&self) -> &u8 { &self.0 }
}
trait Unit {
    fn one() -> Self;
}
fn plain() -> u8 { 1 }

const FUNCTION: u8 = plain();
//~^ ERROR cannot call non-const function `plain` in constants
static IN_STATIC: u8 = plain();
//~^ ERROR cannot call non-const function `plain` in statics
const OPERATOR: Meters = Meters(1) + Meters(2);
//~^ ERROR cannot call non-const operator in constants
const DEREF: u32 = Meters(1).count_ones();
//~^ ERROR cannot perform non-const deref coercion on `Meters` in constants
const CLOSURE: u8 = (|| 1)();
//~^ ERROR cannot call non-const closure in constants
const fn pointer(f: fn()) { f() }
//~^ ERROR function pointer calls are not allowed in constant functions
const fn generic<T: Unit>() -> T { T::one() }
//~^ ERROR cannot call non-const associated function `<T as Unit>::one` in constant functions
const fn looping() { for _ in 0..1 {} }
//~^ ERROR cannot use `for` loop on `std::ops::Range<i32>` in constant functions
//~| ERROR cannot use `for` loop on `std::ops::Range<i32>` in constant functions
const fn formatting(x: u8) { panic!("{x}") }
//~^ ERROR cannot call non-const formatting macro in constant functions

fn main() {}
