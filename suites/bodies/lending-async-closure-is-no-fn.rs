// An `async` closure whose future borrows from it implements only the `AsyncFn` traits.
//@ edition: 2021

fn repeat<F>(_: impl Fn() -> F) {}

fn main() {
    let name = String::new();
    repeat(async || name.len());
    repeat(async move || name.len());
    //~^ ERROR async closure does not implement `Fn` because it captures state
}
