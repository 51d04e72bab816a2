// A closure that moves out of its environment is not `Fn`.
//@ edition: 2021

struct Token;

fn call<F: Fn()>(_: F) {}

fn main() {
    let token = Token;
    let spend = || drop(token);
    //~^ ERROR expected a closure that implements the `Fn` trait, but this closure only implements `FnOnce`
    call(spend);
}
