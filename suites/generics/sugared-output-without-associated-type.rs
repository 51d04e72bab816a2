// `Trait(..)` binds an `Output`, which the trait must have.
//@ edition: 2021

#![feature(unboxed_closures)]
trait Takes<A> {}
fn apply<T: Takes(u8)>() {}
//~^ ERROR associated type `Output` not found for `Takes`

fn main() {}
