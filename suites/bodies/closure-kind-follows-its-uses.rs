// A closure that moves a captured value can be called only once.
//@ edition: 2021

fn twice(_: impl Fn()) {}

fn main() {
    let text = String::new();
    let consume = || drop(text);
    //~^ ERROR expected a closure that implements the `Fn` trait, but this closure only implements `FnOnce`
    twice(consume);
}
