// A `mut` is needed by a second assignment or a mutable borrow, also in a closure.
//@ edition: 2024

#![deny(unused_mut)]

fn unneeded(mut argument: u8, mut pointer: &mut u8) {
//~^ ERROR variable does not need to be mutable
//~| ERROR variable does not need to be mutable
    let mut late;
    //~^ ERROR variable does not need to be mutable
    late = argument;
    *pointer = late;
    let mut read = || late;
    //~^ ERROR variable does not need to be mutable
    read();
}

fn needed(mut argument: u8, mut items: Vec<u8>, mut moved: u8, mut boxed: Box<u8>) {
    argument = 1;
    items.push(argument);
    let _run = move || {
        let _inner = || moved = 1;
    };
    *boxed = 1;
    let mut _exempt = 1;
}

fn main() {}
