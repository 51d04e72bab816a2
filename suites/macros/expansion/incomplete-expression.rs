// An expansion that ends too early is blamed at its end.

macro_rules! half {
    () => { 1 + }; //~ ERROR macro expansion ends with an incomplete expression
}

fn main() { let _ = half!(); }
