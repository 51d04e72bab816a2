// A closure is inside the `unsafe` block around it; a function is not.
#![allow(dead_code)]

fn main() {
    unsafe {
        let _read = |p: *const u8| *p;
        fn read(p: *const u8) -> u8 { *p }
        //~^ ERROR dereference of raw pointer is unsafe
    }
}
