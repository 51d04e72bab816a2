// A bound for all types holds only if an impl or a where clause covers any type at all, sized or not.
#![allow(incomplete_features)]
#![feature(non_lifetime_binders, sized_hierarchy)]

use std::marker::PointeeSized;

trait Takes<T: PointeeSized> {}
struct Anything;
impl<T: PointeeSized> Takes<T> for Anything {}
struct OnlySized;
impl<T> Takes<T> for OnlySized {}

fn all<S>() where for<T> S: Takes<T> {}
fn forward<S: for<U> Takes<U>>() {
    all::<S>();
}

fn main() {
    forward::<Anything>();
    all::<OnlySized>(); //~ ERROR the size for values of type `T`
}
