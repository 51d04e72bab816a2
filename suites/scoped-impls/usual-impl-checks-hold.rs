// Rule 21: a scoped impl has its trait's items and safety, and a `dyn` type keeps its own traits.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

trait Shape { fn area(&self); }
trait Marker {}

use impl Shape for u8 {} //~ ERROR not all trait items implemented, missing: `area`
use unsafe impl Marker for u8 {} //~ ERROR implementing the trait `Marker` is not unsafe
use impl Marker for dyn Marker {} //~ ERROR the object type `(dyn Marker + 'static)` automatically

fn main() {}
