// A marker trait has no items.
//@ edition: 2021

#![feature(marker_trait_attr)]
#[marker]
trait Tag {
    const ID: u8;
    //~^ ERROR marker traits cannot have associated items
}

fn main() {}
