// `transmute` needs one size. In generic code, pointers to the same tail have one.
//@ edition: 2021
#![allow(unused)]
use std::mem::transmute;

struct Handle<T: ?Sized>(Box<T>, ());

unsafe fn concrete(x: u16) -> Option<u8> { unsafe { transmute(x) } }
unsafe fn different(x: u16) -> Option<u16> { unsafe { transmute(x) } }
//~^ ERROR cannot transmute between types of different sizes, or dependently-sized types
unsafe fn same_tail<T: ?Sized>(x: &T) -> Option<Handle<T>> { unsafe { transmute(x) } }
unsafe fn other_tail<T: ?Sized, U: ?Sized>(x: &T) -> &U { unsafe { transmute(x) } }
//~^ ERROR cannot transmute between types of different sizes, or dependently-sized types
unsafe fn generic<T>(x: (T, u8)) -> T { unsafe { transmute(x) } }
//~^ ERROR cannot transmute between types of different sizes, or dependently-sized types
unsafe fn item() -> usize { unsafe { transmute(item) } }
//~^ ERROR can't transmute zero-sized type

fn main() {}
