// A lang item has the generic parameters that the compiler fills in, and `start` has one signature.
//@ compile-flags: --crate-type=lib
#![feature(lang_items, no_core)]
#![no_core]

#[lang = "pointee_sized"]
trait PointeeSized {}
#[lang = "meta_sized"]
trait MetaSized: PointeeSized {}
#[lang = "sized"]
trait Sized: MetaSized {}

#[lang = "sub"]
//~^ ERROR must be applied to a trait with 1 generic argument
trait Sub {}

#[lang = "start"]
fn start<T>(_: fn() -> T, _: u32, _: *const *const u8, _: u8) -> isize { 0 }
//~^ ERROR lang item `start` function has wrong type
