// A value that may need dropping cannot go out of scope. What is moved away, or known to be `None`, may.
//@ edition: 2021
#![allow(unused)]
struct Guard;
impl Drop for Guard {
    fn drop(&mut self) {}
}

const EMPTY: Option<Guard> = None;
const MOVED: Guard = { let guard = Guard; guard };
const KNOWN_NONE: () = { let _x = EMPTY; };
const DROPPED: u8 = { let _guard = Guard; 1 };
//~^ ERROR destructor of `Guard` cannot be evaluated at compile-time
const REPLACED: Guard = { let mut guard = Guard; guard = Guard; guard };
//~^ ERROR destructor of `Guard` cannot be evaluated at compile-time
const THROUGH_BORROW: () = { let mut x: Option<Guard> = None; let _ = &mut x; };
//~^ ERROR destructor of `Option<Guard>` cannot be evaluated at compile-time
const fn generic<T>(_: T) {}
//~^ ERROR destructor of `T` cannot be evaluated at compile-time
const fn copied<T: Copy>(_: T) {}
const fn partly(pair: (Guard, u8)) -> Guard { pair.0 }
//~^ ERROR destructor of `(Guard, u8)` cannot be evaluated at compile-time

fn main() {}
