// A transmute that a safe method does, that forges a pointer or a `&mut`, or that reads an address in a constant.

#![allow(dead_code)]

use std::mem::transmute;

unsafe fn safe_ways(word: u32, real: f32, letter: char, flag: bool, bytes: [u8; 4], small: u8) {
    let _: [u8; 4] = transmute(word);
    //~^ WARN unnecessary transmute
    let _: f32 = transmute(bytes);
    //~^ WARN unnecessary transmute
    let _: u32 = transmute(real);
    //~^ WARN unnecessary transmute
    let _: i32 = transmute(real);
    //~^ WARN unnecessary transmute
    let _: f32 = transmute(word);
    //~^ WARN unnecessary transmute
    let _: f32 = transmute(1i32);
    //~^ WARN unnecessary transmute
    let _: u32 = transmute(letter);
    //~^ WARN unnecessary transmute
    let _: i32 = transmute(letter);
    //~^ WARN unnecessary transmute
    let _: char = transmute(word);
    //~^ WARN unnecessary transmute
    let _: char = transmute(1i32);
    //~^ WARN unnecessary transmute
    let _: i32 = transmute(word);
    //~^ WARN unnecessary transmute
    let _: u8 = transmute(1i8);
    //~^ WARN unnecessary transmute
    let _: u8 = transmute(flag);
    //~^ WARN unnecessary transmute
    let _: i8 = transmute(flag);
    //~^ WARN unnecessary transmute
    let _: bool = transmute(small);
}

const unsafe fn address(pointer: *const u8) -> usize {
    transmute(pointer)
    //~^ WARN pointers cannot be transmuted to integers during const eval
}

unsafe fn forged(address: usize, shared: &u8) {
    let _: *const u8 = transmute(address);
    //~^ WARN transmuting an integer to a pointer creates a pointer without provenance
    let _: &mut u16 = transmute(address);
    //~^ WARN transmuting an integer to a pointer creates a pointer without provenance
    let _: *const u8 = transmute(0usize);
    let _: &() = transmute(address);
    let _: &mut u8 = transmute(shared);
    //~^ ERROR transmuting &T to &mut T is undefined behavior, even if the reference is unused, consider instead using an UnsafeCell
}

fn main() {}
