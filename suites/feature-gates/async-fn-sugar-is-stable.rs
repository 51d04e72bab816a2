// The sugar `AsyncFn(..) -> T` is stable, though the associated type that it binds is not.
//@ check-pass
//@ edition: 2021

fn run(_: impl AsyncFn(&str) -> usize) {}

fn main() {}
