// Rule 15: where the bounds of the inner impl fail, the outer one still applies.
//@ only-bundled
//@ edition: 2021
//@ check-pass
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

trait Unit { type Of; }
impl<T> Unit for Vec<T> { type Of = bool; }

fn f() {
    use impl<T: Copy> Unit for Vec<T> { type Of = char; } //~ WARN global trait implementation
    let _: <Vec<u8> as Unit>::Of = 'c';
    let _: <Vec<String> as Unit>::Of = true;
}

fn main() {}
