//@ check-pass
// Two declarations of one symbol agree in all that the ABI can tell.

#![allow(dead_code, improper_ctypes)]

#[repr(transparent)]
struct Handle(u32);
#[repr(C)]
struct Point(u8, u8);
#[repr(C)]
struct Pair(u8, u8);

mod first {
    extern "C" {
        fn open(path: *const u8) -> u32;
        fn close(handle: u32);
        fn plot(at: super::Point, hook: Option<std::num::NonZero<usize>>);
        #[link_name = "seek"]
        fn move_to(offset: i64);
    }
}

mod second {
    extern "C" {
        fn open(path: *const u8) -> i64;
        //~^ WARN `open` redeclared with a different signature
        fn close(handle: super::Handle);
        fn plot(at: super::Pair, hook: usize);
        fn seek();
        //~^ WARN `seek` redeclared with a different signature
    }
}

fn main() {}
