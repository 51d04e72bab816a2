// Under `staged_api` a deprecation has a note, and goes with a stability attribute.
//@ edition: 2021

#![feature(staged_api)]
#![stable(feature = "all", since = "1.0.0")]
#[stable(feature = "a", since = "1.0.0")]
#[deprecated(since = "1.1.0")]
//~^ ERROR missing 'note'
fn silent() {}
#[deprecated(since = "1.1.0", note = "old")]
//~^ ERROR deprecated attribute must be paired with either stable or unstable attribute
fn alone() {}

fn main() {}
