// The list of a C-variadic function lives only as long as the call.

#![feature(c_variadic)]

use std::ffi::VaList;

unsafe extern "C" fn first(_: u8, mut list: ...) -> i32 {
    list.arg()
}

unsafe extern "C" fn leak<'a>(_: u8, list: ...) -> VaList<'a> {
    list
    //~^ ERROR lifetime may not live long enough
}

fn main() {}
