// An associated type is no constructor.
//@ edition: 2021

#![feature(more_qualified_paths)]
struct Pair(u8, u8);
trait Has { type Out; }
impl Has for () { type Out = Pair; }
fn main() { let _ = <() as Has>::Out(1, 2); }
//~^ ERROR expected method or associated constant, found associated type `Has::Out`
