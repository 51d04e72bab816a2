// Under the experimental rules `&` matches a reference that was looked through, and keeps what is inside it shared.
//@ edition: 2024
//@ revisions: classic structural
#![allow(incomplete_features)]
#![cfg_attr(classic, feature(ref_pat_eat_one_layer_2024))]
#![cfg_attr(structural, feature(ref_pat_eat_one_layer_2024_structural))]

fn accepted(pair: &(u8, u8), count: &mut u8) -> u8 {
    let (&left, right) = pair;
    let &copy = count;
    left + *right + copy
}

fn rejected(pair: &(u8, u8), count: &mut u8) {
    let (&mut _left, _) = pair;
    //~^ ERROR mismatched types
    let (mut _left, _) = pair;
    //~^ ERROR binding cannot be both mutable and by-reference
    let &(ref mut _inner) = count;
    //~^ ERROR cannot borrow as mutable inside an `&` pattern
}

fn main() {}
