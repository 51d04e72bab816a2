// The final value must be one of its type's.
//@ edition: 2021
#![allow(unused, invalid_value)]
use std::mem::transmute;
use std::num::NonZeroU8;
use std::ptr::NonNull;

#[repr(u8)]
enum Bit { Zero, One }
#[derive(Clone, Copy)]
enum Void {}
union Conjure<T: Copy> { unit: (), value: T }

const BOOL: (u8, [bool; 2]) = unsafe { transmute([0u8, 1, 2]) };
//~^ ERROR constructing invalid value at .1[1]: encountered 0x02, but expected a boolean
const CHAR: Option<char> = Some(unsafe { transmute(0xd800u32) });
//~^ ERROR constructing invalid value at .<enum-variant(Some)>.0: encountered 0x0000d800, but expected a valid unicode scalar value (in `0..=0x10FFFF` but not in `0xD800..=0xDFFF`)
const TAG: Bit = unsafe { transmute(2u8) };
//~^ ERROR constructing invalid value at .<enum-tag>: encountered 0x02, but expected a valid enum tag
const ZERO: NonZeroU8 = unsafe { transmute(0u8) };
//~^ ERROR constructing invalid value at .0.0: encountered 0, but expected something greater or equal to 1
const NULL: NonNull<u8> = unsafe { transmute(0usize) };
//~^ ERROR constructing invalid value: encountered 0, but expected something greater or equal to 1
const FUNCTION: fn() = unsafe { transmute(8usize) };
//~^ ERROR constructing invalid value: encountered 0x8[noalloc], but expected a function pointer
const VOID: [Void; 1] = unsafe { Conjure { unit: () }.value };
//~^ ERROR constructing invalid value at [0]: encountered a value of uninhabited type `Void`
const EMPTY_VARIANT: Result<u8, (u8, Void)> = unsafe { transmute([1u8, 1]) };
//~^ ERROR constructing invalid value at .<enum-tag>: encountered an uninhabited enum variant
const ADDRESS: [usize; 3] = unsafe { transmute([&1u8; 3]) };
//~^ ERROR constructing invalid value at [0]: encountered a pointer, but expected an integer

fn main() {}
