// A `const fn` that stable code can call may not use what is const-unstable.
//@ edition: 2021
#![allow(unused)]
#![feature(staged_api, later)]
#![stable(feature = "base", since = "1.0.0")]

#[stable(feature = "base", since = "1.0.0")]
#[rustc_const_unstable(feature = "later", issue = "none")]
pub const fn unstable() {}

const fn helper() {}

#[stable(feature = "base", since = "1.0.0")]
#[rustc_const_stable(feature = "base", since = "1.0.0")]
pub const fn stable() {
    helper();
    unstable();
    //~^ ERROR const function that might be (indirectly) exposed to stable cannot use `#[feature(later)]`
}

fn main() {}
