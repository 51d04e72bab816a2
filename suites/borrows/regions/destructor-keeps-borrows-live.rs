// A borrow must outlast a destructor that may use it, and need not outlast one that may not.

#![feature(dropck_eyepatch)]

use std::marker::PhantomData;

struct Inspects<T>(T);
impl<T> Drop for Inspects<T> {
    fn drop(&mut self) {}
}

struct Owns<T>(*const T, PhantomData<T>);
unsafe impl<#[may_dangle] T> Drop for Owns<T> {
    fn drop(&mut self) {}
}

fn owns<T>(_: T) -> Owns<T> {
    loop {}
}

fn inspected() {
    let holder;
    let value = 0;
    holder = Inspects(&value);
    //~^ ERROR `value` does not live long enough
}

fn dangling() {
    let holder;
    let value = 0;
    holder = (owns(&value), vec![&value]);
}

fn through_phantom_data() {
    let holder;
    let value = 0;
    holder = owns(Inspects(&value));
    //~^ ERROR `value` does not live long enough
}

fn moved_away() {
    let holder;
    let value = 0;
    holder = Inspects(&value);
    drop(holder);
}

fn main() {}
