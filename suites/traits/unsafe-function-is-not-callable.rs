// An unsafe function does not implement the `Fn` traits.
//@ edition: 2021

unsafe fn risky() {}

fn call<F: FnOnce()>(_: F) {}

fn main() {
    call(risky);
    //~^ ERROR expected a `FnOnce()` closure, found `unsafe fn() {risky}`
}
