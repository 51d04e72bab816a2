// Rule 14: a scoped impl covers its whole block and the blocks and functions inside it.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
fn need<T: Tr>(_: T) {}

fn f(n: u8) {
    {
        need(n);
        use impl Tr for u8 {}
        loop { (|| need(n))(); break; }
        fn nested(n: u8) { need(n) }
    }
    need(n); //~ ERROR `u8: Tr` is not satisfied
}

fn main() {}
