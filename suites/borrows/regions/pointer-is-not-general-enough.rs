// A function of one lifetime is no function of all.

fn narrow(f: fn(&'static u8)) -> for<'a> fn(&'a u8) {
    f
    //~^ ERROR mismatched types
}

fn wide(f: for<'a> fn(&'a u8)) -> fn(&'static u8) {
    f
}

fn main() {}
