// A conflict between two globs is only a lint when the first name is another crate's.
//@ check-pass

use std::fmt::*;
use std::io::*;

fn f(_: Error) {}
//~^ WARN `Error` is ambiguous
//~| WARN this was previously accepted by the

fn main() {}
