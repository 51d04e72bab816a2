// A slice pattern needs an array that is long enough, or a slice.
//@ edition: 2021

fn f(pair: [u8; 2], n: u8) {
    let [_a, _b, _c, ..] = pair;
    //~^ ERROR pattern requires at least 3 elements but array has 2
    let [_d] = n;
    //~^ ERROR expected an array or slice, found `u8`
}

fn main() {}
