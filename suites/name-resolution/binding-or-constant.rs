// A plain name in a pattern matches a constant or a unit struct, and may not shadow a static or a tuple struct.

const LIMIT: u8 = 1;
static COUNT: u8 = 0;
struct Wrapper(u8);

fn f(n: u8) {
    match n {
        LIMIT => {}
        COUNT => {} //~ ERROR match bindings cannot shadow statics
        Wrapper => {} //~ ERROR match bindings cannot shadow tuple structs
    }
    let ref LIMIT = n; //~ ERROR let bindings cannot shadow constants
}

fn main() {}
