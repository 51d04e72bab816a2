// In edition 2015 a trait method's parameter may be a bare type.
//@ check-pass
//@ edition: 2015

#![allow(anonymous_parameters)]
trait Gild {
    fn apply(&self, u8, &str);
}
fn main() {}
