// A reference in the final value must point at a valid value of its type.
//@ edition: 2021
#![allow(unused, invalid_value)]
use std::fmt::Debug;
use std::mem::transmute;

enum Void {}
static SHARED: u8 = 1;

const NULL: &u8 = unsafe { transmute(0usize) };
//~^ ERROR constructing invalid value: encountered a null reference
const UNALIGNED: &u16 = unsafe { transmute(&[0u8; 2]) };
//~^ ERROR constructing invalid value: encountered an unaligned reference (required 2 byte alignment but found 1)
const TOO_LONG: &[u8] = unsafe { transmute((&1u8, 2usize)) };
//~^ ERROR constructing invalid value: encountered a dangling reference (going beyond the bounds of its allocation)
const INNER: &[bool] = unsafe { transmute(&[1u8, 2] as &[u8]) };
//~^ ERROR constructing invalid value at .<deref>[1]: encountered 0x02, but expected a boolean
const NOTHING: &Void = unsafe { transmute(1usize) };
//~^ ERROR constructing invalid value: encountered a reference pointing to uninhabited type Void
const VTABLE: &dyn Debug = unsafe { transmute((&1u8, 8usize)) };
//~^ ERROR constructing invalid value: encountered 0x8[noalloc], but expected a vtable pointer
const WRONG_TRAIT: &dyn Debug = unsafe { transmute(&1u8 as &dyn ToString) };
//~^ ERROR constructing invalid value: wrong trait in wide pointer vtable: expected `Debug`, but encountered `ToString`
static mut READ_ONLY: &mut u8 = unsafe { transmute(&raw const SHARED) };
//~^ ERROR constructing invalid value: encountered mutable reference or box pointing to read-only memory

fn main() {}
