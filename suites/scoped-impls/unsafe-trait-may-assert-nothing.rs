// `#[asserts_non_supertrait_impls(false)]` lets an unsafe trait stand beside scoped impls.
//@ only-bundled
//@ edition: 2021
//@ check-pass
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

#[asserts_non_supertrait_impls(false)]
unsafe trait Raw {}
unsafe impl Raw for u8 {}
trait Tr {}
fn both<T: Raw + Send + Tr>(_: T) {}

fn f(n: u8) {
    use impl Tr for u8 {}
    both(n);
}

fn main() {}
