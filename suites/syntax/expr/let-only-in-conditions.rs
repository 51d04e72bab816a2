// `let` is an expression only directly in a condition or a chain of `&&`.
//@ edition: 2024

fn check(value: Option<u8>) {
    if let Some(_) = value && true {}
    if (let Some(_) = value) {} //~ ERROR expected expression, found `let` statement
    if let Some(_) = value || true {} //~ ERROR `||` operators are not supported in let chain conditions
}
fn main() {}
