// The condition of `assert!` is a boolean.

fn main() {
    assert!(); //~ ERROR macro requires a boolean expression as an argument
}
