// Rule 27: a coercion or cast to `dyn Trait` uses the impl in scope there.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
fn inside(n: &u8) -> &dyn Tr {
    use impl Tr for u8 {}
    let _ = n as &dyn Tr;
    n
}

fn outside(n: &u8) -> &dyn Tr {
    n //~ ERROR `u8: Tr` is not satisfied
}

fn main() {}
