// `diagnostic::on_const` is for the impls of traits that are not `const`.
//@ check-pass
#![feature(diagnostic_on_const)]
#[diagnostic::on_const(message = "not at compile time")]
//~^ WARN `#[diagnostic::on_const]` can only be applied to trait impls
struct Clock;

fn main() {}
