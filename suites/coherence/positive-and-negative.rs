// A trait cannot be both implemented and promised never to be.
#![feature(negative_impls)]
trait Round {}
impl Round for u8 {}
impl !Round for u8 {} //~ ERROR found both positive and negative
fn main() {}
