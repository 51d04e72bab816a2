// A library feature is stable or unstable, and not both.
//@ edition: 2021

#![feature(staged_api)]
#![stable(feature = "all", since = "1.0.0")]
#[stable(feature = "a", since = "1.0.0")]
fn one() {}
#[unstable(feature = "a", issue = "none")]
//~^ ERROR feature `a` is declared unstable, but was previously declared stable
fn two() {}

fn main() {}
