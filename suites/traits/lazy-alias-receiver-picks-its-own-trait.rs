// With lazy normalization, an item of an associated type is not confused with that of the trait around it.
//@ check-pass
//@ edition: 2021
//@ compile-flags: -Znext-solver

trait Inner {
    const SIZE: usize;
}

trait Outer {
    type Part: Inner;
    const SIZE: usize = Self::Part::SIZE + 1;
}

fn main() {}
