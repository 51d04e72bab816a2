// An impl with `#[may_dangle]` is `unsafe`.
//@ edition: 2021

#![feature(dropck_eyepatch)]
struct W<T>(T);
impl<#[may_dangle] T> Drop for W<T> {
//~^ ERROR requires an `unsafe impl` declaration due to `#[may_dangle]` attribute
    fn drop(&mut self) {}
}

fn main() {}
