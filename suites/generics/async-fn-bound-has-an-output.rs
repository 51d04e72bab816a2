// The return type of an `AsyncFn` bound needs no feature.
//@ edition: 2021
//@ check-pass

fn run(_: impl AsyncFn(&str) -> usize) {}

fn main() {}
