// From 2021 on, an inclusive range pattern is written `..=`.
//@ edition: 2021

fn f(n: u8) {
    match n {
        0...9 => {}
        //~^ ERROR `...` range patterns are deprecated
        _ => {}
    }
}

fn main() {}
