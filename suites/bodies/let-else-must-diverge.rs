// The `else` block of a `let` has the type `!`.
//@ edition: 2021

fn main() {
    let Some(_) = Some(1) else {}; //~ ERROR `else` clause of `let...else` does not diverge
}
