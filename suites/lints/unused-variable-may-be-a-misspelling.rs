// An unused variable may stand for a variant, a constant, or a name in a string.
//@ check-pass
#![warn(unused_variables)]
#![allow(non_snake_case)]
enum Side { Left }
const LIMIT: u8 = 3;

fn main() {
    match Side::Left {
        Lefd => {} //~ WARN unused variable: `Lefd`
    }
    let LIMT = LIMIT; //~ WARN unused variable: `LIMT`
    let name = 'n'; //~ WARN unused variable: `name`
    let _text = "hello {name}";
}
