// A global impl cannot be built on a scoped impl of its supertrait.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

trait Base {}
trait Sub: Base {}

use impl Base for u8 {}
impl Sub for u8 {} //~ ERROR global implementation where the global implementation of supertrait

fn main() {}
