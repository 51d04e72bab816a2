// The library's impls for primitives are `const`, but stable code may not rely on that.
//@ edition: 2021
#![allow(unused)]
const fn same(a: &u8, b: &u8) -> bool { a == b }
//~^ ERROR cannot call conditionally-const operator in constant functions
//~| ERROR `PartialEq` is not yet stable as a const trait
const fn is_yes(x: &str) -> bool { matches!(x, "yes") }
//~^ ERROR cannot match on `str` in constant functions
//~| ERROR `PartialEq` is not yet stable as a const trait
const LARGER: u8 = 1u8.max(2);
//~^ ERROR cannot call conditionally-const method `<u8 as Ord>::max` in constants
//~| ERROR `Ord` is not yet stable as a const trait
const NAME: &str = std::any::type_name::<u8>();
//~^ ERROR `std::any::type_name` is not yet stable as a const fn
const DROPPED: () = drop(1);
//~^ ERROR cannot call conditionally-const function `std::mem::drop::<i32>` in constants
//~| ERROR `std::mem::drop` is not yet stable as a const fn

fn main() {}
