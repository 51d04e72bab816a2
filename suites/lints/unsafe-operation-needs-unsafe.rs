// Each unsafe operation must be in an `unsafe` block, and each such block should have one.

#![warn(unused_unsafe)]

static mut COUNT: u8 = 0;

unsafe fn raw() {}

fn careless(pointer: *const u8) {
    raw(); //~ ERROR call to unsafe function `raw` is unsafe and requires unsafe
    COUNT = *pointer;
    //~^ ERROR use of mutable static is unsafe and requires unsafe function
    //~| ERROR dereference of raw pointer is unsafe and requires unsafe
}

fn careful(pointer: *const u8) {
    let _ = &raw const COUNT;
    unsafe { raw() }
    unsafe { let _ = pointer; } //~ WARN unnecessary `unsafe` block
}

fn main() {}
