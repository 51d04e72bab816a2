// An impl replaces only those items of a more general impl that are `default`.

#![feature(min_specialization)]

trait Name {
    fn open();
    fn closed();
}

impl<T> Name for T {
    default fn open() {}
    fn closed() {}
}

impl Name for u8 {
    fn open() {}
    fn closed() {}
    //~^ ERROR `closed` specializes an item from a parent `impl`, but that item is not marked `default`
}

fn main() {}
