// Different functions, and closures that capture nothing, have a function pointer as their common type.
//@ edition: 2021
//@ check-pass

fn first(_: &u8) {}
fn second(_: &u8) {}

fn main() {
    let chosen = if true { first } else { second };
    let _ = match 0 { 0 => chosen, _ => |_: &u8| () };
}
