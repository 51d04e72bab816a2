// A mismatch suggests the borrow, dereference, variant or conversion that would mend it.
//@ edition: 2021

fn mend(number: u8, borrowed: &u8) {
    let _: &u8 = number; //~ ERROR mismatched types
    let _: u8 = borrowed; //~ ERROR mismatched types
    let _: Option<u8> = number; //~ ERROR mismatched types
    let _: u64 = number; //~ ERROR mismatched types
    let _: u8 = 'a'; //~ ERROR mismatched types
}

fn main() {}
