// Each parameter has a name and a type.
//@ edition: 2021

trait Gild {
    fn apply(u8); //~ ERROR expected one of `:`, `@`, or `|`, found `)`
}
fn weigh(u8 size) {} //~ ERROR expected one of `:`, `@`, or `|`, found `size`
fn main() {}
