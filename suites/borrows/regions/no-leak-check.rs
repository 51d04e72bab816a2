// Without the leak check, it is borrow checking that finds a type not general enough.
//@ compile-flags: -Zno-leak-check

fn widen(f: for<'a> fn(&'a u8, &'a u8) -> &'a u8) -> for<'a, 'b> fn(&'a u8, &'b u8) -> &'a u8 {
    f
    //~^ ERROR mismatched types
}

fn main() {}
