// No scope can implement an auto trait, `Copy` or `Drop`.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

#[derive(Clone)]
struct Plain(*const u8);

use unsafe impl Send for Plain {} //~ ERROR scoped implementation of auto trait `Send`
use impl Copy for Plain {} //~ ERROR scoped implementation of `Copy`
use impl Drop for Plain { fn drop(&mut self) {} } //~ ERROR scoped implementation of `Drop`

fn main() {}
