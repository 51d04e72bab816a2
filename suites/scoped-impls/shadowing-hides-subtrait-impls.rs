// Rule 22: shadowing an impl hides the subtrait impls that are built on it, but not those that rebind it.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

trait Base {}
trait Sub: Base {}
trait Rebound: Base {}
impl Base for u8 {}
impl Sub for u8 {}
impl<T: Base> Rebound for T {}
fn sub<T: Sub>(_: T) {}
fn rebound<T: Rebound>(_: T) {}

fn f(n: u8) {
    use impl Base for u8 {}
    rebound(n);
    sub(n); //~ ERROR `u8: Sub` is not satisfied
}

fn main() {}
