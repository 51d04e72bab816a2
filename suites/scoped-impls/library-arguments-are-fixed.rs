// Rule 3: the arguments in the library's signatures have captured the global impls.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

trait Tr {}

fn f(bytes: Vec<u8>, n: u8) {
    use impl Tr for u8 {}
    let _ = String::from_utf8(bytes);
    let captured = vec![n];
    let _ = String::from_utf8(captured); //~ ERROR mismatched types
}

fn main() {}
