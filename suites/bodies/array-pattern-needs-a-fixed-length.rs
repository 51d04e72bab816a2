// An array pattern cannot match an array of a generic length.
//@ edition: 2021

fn f<const N: usize>(items: [u8; N]) {
    let [_first, ..] = items;
    //~^ ERROR cannot pattern-match on an array without a fixed length
}

fn main() {}
