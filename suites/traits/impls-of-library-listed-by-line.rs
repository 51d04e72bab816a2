// The library's impls that a note points at are listed in the order of their source.
//@ edition: 2021

fn total(items: Vec<()>) -> u16 { items.iter().sum() }
//~^ ERROR a value of type `u16` cannot be made by summing an iterator over elements of type `&()`

fn main() {}
