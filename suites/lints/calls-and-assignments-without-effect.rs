//@ check-pass
// `deref` and `borrow` that return their receiver, a place assigned to itself, and limits that a type cannot reach.

#![allow(unused_assignments, unused_must_use)]
#![warn(overflowing_literals)]

use std::borrow::Borrow;
use std::ops::Deref;

struct Plain { size: u8 }

fn main() {
    let mut plain = Plain { size: 1 };
    plain.size = plain.size;
    let shared = &plain;
    let _: &Plain = shared.deref();
    //~^ WARN call to `.deref()` on a reference in this situation does nothing
    let _: &Plain = shared.borrow();
    //~^ WARN call to `.borrow()` on a reference in this situation does nothing
    let _: &Plain = (&shared).deref();
    //~^ WARN using `.deref()` on a double reference, which returns `&Plain` instead of dereferencing the inner type
    for _ in 1..128i8 {}
    //~^ WARN range endpoint is out of range for `i8`
    for _ in 1..(256) as u8 {}
    //~^ WARN range endpoint is out of range for `u8`
    plain.size == 300;
    //~^ WARN comparison is useless due to type limits
    //~| WARN literal out of range for `u8`
    match plain.size {
        0 => drop(plain.size + main as fn() as usize as u8),
        //~^ WARN calls to `std::mem::drop` with a value that implements `Copy` does nothing
        _ => drop(1 + plain.size.pow(2)),
    }
    let _ = || { fn forgotten() {} };
}
