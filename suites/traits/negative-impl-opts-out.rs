// A negative impl takes an auto trait away from a type and from all that contain it.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

#![feature(auto_traits, negative_impls)]

auto trait Plain {}
struct Fancy;
impl !Plain for Fancy {}

fn plain<T: Plain>() {}

fn main() {
    plain::<(u8, bool)>();
    plain::<(u8, Fancy)>();
    //~^ ERROR the trait bound `Fancy: Plain` is not satisfied in `(u8, Fancy)`
}
