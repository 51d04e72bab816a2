// A cycle is proved again with its own answer, until what it infers stays the same.
//@ compile-flags: -Znext-solver
#![feature(rustc_attrs)]

#[rustc_coinductive]
trait Swaps<A, B> {}
trait Is<T> {}
impl<T> Is<T> for T {}

struct Knot;
impl<A, B> Swaps<A, B> for Knot where Knot: Swaps<B, A>, u8: Is<A> {}

fn tie<A: Default, B: Default>() -> (A, B) where Knot: Swaps<A, B> {
    Default::default()
}

fn main() {
    let pair = tie();
    let _: u8 = pair.0;
    let _: bool = pair.1; //~ ERROR mismatched types
}
