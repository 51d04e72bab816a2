// Rule 18: a scoped impl's methods can be called without the trait, which stays out of scope for other types.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

mod api {
    pub trait Double { fn double(&self) {} }
    impl Double for bool {}
}
use impl api::Double for u8 {}

fn f(n: u8) {
    n.double();
    true.double(); //~ ERROR no method named `double` found for type `bool` in the current scope
}

fn main() {}
