// Rule 24: an impl's bounds are proved anew at each use, and all else in it binds at its definition.
//@ only-bundled
//@ edition: 2021
//@ check-pass
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
trait Wrapped { fn run() {} }
impl<T: Tr> Wrapped for Option<T> {}
fn need<T: Tr>() {}

mod m {
    use impl crate::Tr for bool {}
    impl crate::Wrapped for char { fn run() { crate::need::<bool>() } }
}

fn f() {
    char::run();
    use impl Tr for u8 {}
    Option::<u8>::run();
}

fn main() {}
