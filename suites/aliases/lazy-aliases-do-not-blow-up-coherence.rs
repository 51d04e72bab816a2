// An answer with ever more unknown parts counts as an overflow, or checking these impls would never end.
//@ check-pass
#![feature(lazy_type_alias)]
#![allow(incomplete_features)]

type Same<T> = T;
struct Fork<A, B>(A, B);

trait Grow {
    type Next;
}
impl<T: Grow> Grow for Fork<T, T> {
    type Next = Fork<Same<T::Next>, T::Next>;
}

trait Never {}
trait Mark<T> {}
impl<T> Mark<T> for Fork<T, T> {}
impl<T: Grow + Never> Mark<T::Next> for T {}

fn main() {}
