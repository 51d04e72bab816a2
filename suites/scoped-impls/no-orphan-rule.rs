// Rule 21: a scoped impl may implement another crate's trait for another crate's type.
//@ only-bundled
//@ edition: 2021
//@ check-pass
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

use std::fmt::{self, Display};

use impl Display for Vec<u8> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str("bytes") }
}

fn f(bytes: Vec<u8>) -> String {
    println!("{bytes}");
    bytes.to_string()
}

fn main() {}
