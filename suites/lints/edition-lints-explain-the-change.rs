// A lint about a later edition says what will change.
//@ check-pass

#![warn(keyword_idents)]

fn async(n: u8) {
//~^ WARN `async` is a keyword in the 2018 edition
//~| WARN this is accepted in the current edition (Rust 2015)
    if let 0...9 = n {}
    //~^ WARN `...` range patterns are deprecated
    //~| WARN this is accepted in the current edition (Rust 2015)
}

fn main() {}
