// The bounds of a lazy type alias hold wherever it is used.
#![feature(lazy_type_alias)]
#![allow(incomplete_features)]

type Pair<T: Copy> = (T, T);

fn numbers(pair: Pair<u8>) -> u8 {
    pair.0
}

fn texts(_: Pair<String>) {}
//~^ ERROR the trait bound `String: Copy` is not satisfied
//~| ERROR the trait bound `String: Copy` is not satisfied

fn main() {}
