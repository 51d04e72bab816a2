// Every alternative of an or-pattern binds the same names in the same way.

enum E { A(u8), B(u8), C }

fn f(e: E) {
    match e {
        E::A(left) | E::B(right) => {}
        //~^ ERROR variable `right` is not bound in all patterns
        //~| ERROR variable `left` is not bound in all patterns
        E::A(value) | E::B(valeu) => {}
        //~^ ERROR variable `valeu` is not bound in all patterns
        //~| ERROR variable `value` is not bound in all patterns
        E::A(same) | E::B(same) => {}
        E::A(_) | C => {}
        //~^ ERROR variable `C` is not bound in all patterns
        //~| ERROR pattern binding `C` is named the same as one of the variants of the
        E::A(_) | Missing => {} //~ ERROR variable `Missing` is not bound in all patterns
    }
}

fn main() {}
