// `unsafe_code` finds unsafe blocks, functions and impls.

#![deny(unsafe_code)]

struct Handle;

unsafe impl Send for Handle {} //~ ERROR implementation of an `unsafe` trait

unsafe fn raw() {} //~ ERROR declaration of an `unsafe` function

fn main() {
    unsafe { raw() } //~ ERROR usage of an `unsafe` block
}
