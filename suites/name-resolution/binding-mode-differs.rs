// A variable is bound in the same way in each alternative.
//@ edition: 2021

fn f(pair: (u8, u8)) {
    match pair {
        (0, ref n) | (n, 0) => {}
        //~^ ERROR variable `n` is bound inconsistently across alternatives separated by `|`
        //~| ERROR mismatched types
        _ => {}
    }
}

fn main() {}
