// An impl of a marker trait has no items.
//@ edition: 2021

#![feature(marker_trait_attr)]

#[marker]
trait Tag {
    const ID: u8 = 0;
    //~^ ERROR marker traits cannot have associated items
}

impl Tag for u8 {
//~^ ERROR impls for marker traits cannot contain items
    const ID: u8 = 1;
}

fn main() {}
