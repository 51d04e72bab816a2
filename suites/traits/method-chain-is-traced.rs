// The link of a method chain that gave the wrong item type is pointed at.
//@ edition: 2021

fn main() {
    let _: Vec<u8> = [1u8].iter().map(|byte| { *byte; }).collect();
    //~^ ERROR a value of type `Vec<u8>` cannot be built from an iterator over elements of type `()`
}
