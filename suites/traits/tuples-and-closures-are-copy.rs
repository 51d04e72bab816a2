// Tuples and closures are `Copy` when their parts are.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

struct Owned;

fn copy<T: Copy>(_: T) {}

fn main() {
    let number = 1u8;
    copy((number, 'c'));
    copy(move || number);
    copy((number, Owned));
    //~^ ERROR the trait bound `Owned: Copy` is not satisfied in `(u8, Owned)`
}
