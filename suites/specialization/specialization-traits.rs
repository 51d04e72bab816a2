// Impls of a specialization trait are always applicable, so others may specialize on it.
#![allow(internal_features)]
#![feature(min_specialization, rustc_attrs)]

#[rustc_specialization_trait]
trait Dense {}
impl<T> Dense for Vec<T> {}
impl<T: Iterator> Dense for Box<T> {} //~ ERROR cannot specialize on trait `Iterator`

trait Fill {
    fn fill();
}
impl<T> Fill for T {
    default fn fill() {}
}
impl<T: Dense> Fill for T {
    fn fill() {}
}

fn main() {}
