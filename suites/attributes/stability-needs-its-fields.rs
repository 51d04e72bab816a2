// A stability attribute has a feature, and a version or an issue; an item has one.
//@ edition: 2021

#![feature(staged_api)]
#![stable(feature = "all", since = "1.0.0")]
#[stable(feature = "a")]
//~^ ERROR missing 'since'
fn no_since() {}
#[unstable(issue = "none")]
//~^ ERROR missing 'feature'
fn no_feature() {}
#[unstable(feature = "b")]
//~^ ERROR missing 'issue'
fn no_issue() {}
#[unstable(feature = "c", issue = "0")]
//~^ ERROR `issue` must be a non-zero numeric string or "none"
fn zero() {}
#[stable(feature = "d", since = "1.0.0")]
#[stable(feature = "d", since = "1.0.0")]
//~^ ERROR multiple stability levels
fn twice() {}

fn main() {}
