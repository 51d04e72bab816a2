// `if` takes a condition and then a block.

fn no_condition() {
    if {} //~ ERROR missing condition for `if` expression
}
fn no_block(flag: bool) {
    if flag return; //~ ERROR expected `{`, found keyword `return`
}
fn main() {}
