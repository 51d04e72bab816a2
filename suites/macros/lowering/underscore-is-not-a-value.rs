// `_` is an expression only on the left of an assignment.

fn main() {
    let _: u8 = _; //~ ERROR `_` can only be used on the left-hand side of an assignment
}
