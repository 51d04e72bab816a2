// A constant in the header of an impl is evaluated without assuming that header.
//@ check-pass

const WIDTH: usize = 2;
trait Pair {}
impl Pair for [u8; WIDTH] {}
impl Pair for [u16; WIDTH + 0] {}

fn main() {}
