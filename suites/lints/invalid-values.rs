//@ check-pass
// Zeroed or uninitialized memory is a value of few types.

#![allow(deprecated, dead_code, unreachable_code)]

use std::mem::{self, MaybeUninit};
use std::num::NonZero;
use std::ptr::NonNull;

struct Named { id: u8, name: &'static str }
struct Outer(Named);
enum Never {}
enum Side { Left, Right }
enum One { Only(Box<u8>), Not(Never) }

unsafe fn zeroed() {
    let _: &u8 = mem::zeroed();
    //~^ WARN the type `&u8` does not permit zero-initialization
    let _: Outer = mem::zeroed();
    //~^ WARN the type `Outer` does not permit zero-initialization
    let _: fn() = mem::transmute(0usize);
    //~^ WARN the type `fn()` does not permit zero-initialization
    let _: NonNull<u8> = MaybeUninit::zeroed().assume_init();
    //~^ WARN the type `NonNull<u8>` does not permit zero-initialization
    let _: (u8, NonZero<u8>) = mem::zeroed();
    //~^ WARN the type `(u8, NonZero<u8>)` does not permit zero-initialization
    let _: *const dyn Send = mem::zeroed();
    //~^ WARN the type `*const dyn Send` does not permit zero-initialization
    let _: One = mem::zeroed();
    //~^ WARN the type `One` does not permit zero-initialization
    let _: (Option<&u8>, [&u8; 0], Side, bool, MaybeUninit<&u8>) = mem::zeroed();
    let _: Never = mem::zeroed();
    //~^ WARN the type `Never` does not permit zero-initialization
}

unsafe fn uninitialized() {
    let _: bool = mem::uninitialized();
    //~^ WARN the type `bool` does not permit being left uninitialized
    let _: [char; 2] = MaybeUninit::uninit().assume_init();
    //~^ WARN the type `[char; 2]` does not permit being left uninitialized
    let _: u8 = mem::uninitialized();
    //~^ WARN the type `u8` does not permit being left uninitialized
    let _: f32 = mem::uninitialized();
    //~^ WARN the type `f32` does not permit being left uninitialized
    let _: *const u8 = mem::uninitialized();
    //~^ WARN the type `*const u8` does not permit being left uninitialized
    let _: Side = mem::uninitialized();
    //~^ WARN the type `Side` does not permit being left uninitialized
    let _: NonNull<u8> = mem::uninitialized();
    //~^ WARN the type `NonNull<u8>` does not permit being left uninitialized
    let _: [MaybeUninit<u8>; 2] = MaybeUninit::uninit().assume_init();
}

fn main() {}
