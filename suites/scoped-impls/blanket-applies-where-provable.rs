// Rule 20: a blanket impl applies to a parameter only if what is known of that proves its bounds.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
fn need<T: Tr>(_: T) {}

fn f<A: Copy, B>(a: A, b: B) {
    use impl<T: Copy> Tr for T {}
    need(a);
    need(b); //~ ERROR `B: Tr` is not satisfied
}

fn main() {}
