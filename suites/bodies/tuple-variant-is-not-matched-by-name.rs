// A tuple variant has no named fields to match.
//@ edition: 2021

enum E {
    V(u8),
}

fn f(E::V { value }: E) {}
//~^ ERROR tuple variant `E::V` written as struct variant

fn main() {}
