// A constant may have parameters and a where clause.

#![feature(generic_const_items)]
#![allow(incomplete_features, dead_code)]

const NONE<T>: Option<T> = None where T: Copy;

fn main() {
    let _: Option<u8> = NONE;
    let _ = NONE::<String>;
    //~^ ERROR the trait bound `String: Copy` is not satisfied
}
