// In a staged crate, an impl under `unstable_feature_bound` is usable only by items under it too.
#![allow(internal_features)]
#![feature(staged_api)]
#![stable(feature = "base", since = "1.0.0")]

trait Greet { fn greet(); }
#[unstable_feature_bound(greeting)]
impl Greet for u8 { fn greet() {} }

#[unstable_feature_bound(greeting)]
fn fine() { u8::greet() }
fn unmet() { u8::greet() } //~ ERROR unstable feature `greeting` is used without being enabled

fn main() {}
