// `..base` needs a struct.
//@ edition: 2021

enum E {
    V { x: u8 },
}

fn f(e: E) {
    E::V { ..e };
    //~^ ERROR functional record update syntax requires a struct
}

fn main() {}
