// A constant cannot use a variable.

fn lengths(given: usize) {
    let mut len = 3;
    let _ = [0; len]; //~ ERROR attempt to use a non-constant value in a constant
    let _ = [0; given]; //~ ERROR attempt to use a non-constant value in a constant
    const DOUBLE: usize = len * 2; //~ ERROR attempt to use a non-constant value in a constant
}

fn main() {}
