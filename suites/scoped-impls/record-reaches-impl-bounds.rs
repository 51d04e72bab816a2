// Rule 2: the bounds of an impl for a generic are proved from its argument's record.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

struct Plain;
mod m { pub use impl Clone for crate::Plain { fn clone(&self) -> Self { crate::Plain } } }
fn cloneable<T: Clone>(_: T) {}

fn f(with: Vec<Plain as Clone in m>, without: Vec<Plain>) {
    cloneable(with);
    cloneable(without); //~ ERROR `Vec<Plain>: Clone` is not satisfied
}

fn main() {}
