// With negative coherence, a promise not to implement a trait rules an overlap out, for the lifetimes that it names.
#![feature(negative_impls, with_negative_coherence)]

trait Owned {}
impl<T> !Owned for &'static T {}

trait Keep {}
impl<T: Owned> Keep for T {}
impl<T> Keep for &'static T {}

trait Lend {}
impl<T: Owned> Lend for T {}
impl<T> Lend for &T {} //~ ERROR conflicting implementations

fn main() {}
