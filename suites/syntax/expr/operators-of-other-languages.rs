// Operators from other languages are reported with Rust's spelling.

fn main() {
    let (a, b) = (true, false);
    let _ = a and b; //~ ERROR `and` is not a logical operator
    let _ = a === b; //~ ERROR invalid comparison operator `===`
    let _ = a <> b; //~ ERROR invalid comparison operator `<>`
    let _ = ~a; //~ ERROR `~` cannot be used as a unary operator
}
