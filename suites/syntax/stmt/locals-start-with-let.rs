// A local is declared with `let`, before any `mut`.

fn main() {
    var a = 1; //~ ERROR invalid variable declaration
    mut let b = 2; //~ ERROR invalid variable declaration
    drop((a, b));
}
