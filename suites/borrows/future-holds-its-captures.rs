// What a future captures counts from the start, with or without an `await`.
//@ edition: 2021
use std::cell::Cell;
use std::rc::Rc;

fn send(_: impl Send) {}

fn by_value(count: Rc<u8>) {
    send(async move { drop(count) }); //~ ERROR future cannot be sent between threads safely
}

fn by_reference(cell: Cell<u8>) {
    send(async { cell.set(1) }); //~ ERROR cannot be shared between threads safely
}

fn a_reference(cell: &Cell<u8>) {
    send(async move { cell.set(1) }); //~ ERROR future cannot be sent between threads safely
}

fn main() {}
