// A pattern, or a parameter list, binds a name once.

fn f(a: u8, a: u8) { //~ ERROR identifier `a` is bound more than once in this parameter list
    let (b, b) = (1, 2); //~ ERROR identifier `b` is bound more than once in the same pattern
}

fn main() {}
