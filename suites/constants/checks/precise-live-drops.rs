// With the feature, only what can still be initialized counts as dropped.
//@ edition: 2021
#![allow(unused)]
#![feature(const_precise_live_drops)]

const fn unwrap<T>(x: Option<T>) -> T {
    match x {
        Some(x) => x,
        None => panic!(),
    }
}
const fn first<T>(pair: (T, u8)) -> T { pair.0 }
const fn second<T>(pair: (T, u8)) -> u8 { pair.1 }
//~^ ERROR destructor of `(T, u8)` cannot be evaluated at compile-time

fn main() {}
