// A trait alias holds when all that it names holds.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

#![feature(trait_alias)]

trait Read {}
trait Write {}
trait Stream = Read + Write;
struct Input;
impl Read for Input {}

fn need<T: Stream>() {}

fn both<T: Read + Write>() {
    need::<T>();
}

fn main() {
    need::<Input>();
    //~^ ERROR the trait bound `Input: Stream` is not satisfied
}
