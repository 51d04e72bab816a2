// The ends of a range pattern are numbers or characters.
//@ edition: 2021

fn f(flag: bool) {
    match flag {
        false..=true => {}
        //~^ ERROR only `char` and numeric types are allowed in range patterns
    }
}

fn main() {}
