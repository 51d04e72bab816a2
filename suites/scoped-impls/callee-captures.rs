// Rule 13: a callee captures at the call, through invariant generics too.
//@ only-bundled
//@ edition: 2021
//@ check-pass
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

struct Plain;
mod m { pub use impl Clone for crate::Plain { fn clone(&self) -> Self { crate::Plain } } }

fn f(value: &Option<Plain>) {
    let _: Option<Plain> = Option::<Plain as Clone in m>::clone(value);
    let _: Plain = <Plain as Clone in m>::clone(&Plain);
}

fn main() {}
