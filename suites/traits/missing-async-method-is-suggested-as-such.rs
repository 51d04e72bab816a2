// The stub of a missing `async fn` is an `async fn` too.
//@ edition: 2021
//@ run-rustfix
#![allow(unused)]

trait Job {
    async fn run(&self) -> u8;
}

impl Job for () {}
//~^ ERROR not all trait items implemented

fn main() {}
