// `..` before an unknown function may be a mistyped `.`.
//@ edition: 2021

fn main() {
    let text = String::new();
    text.trim()..is_empty();
    //~^ ERROR cannot find function `is_empty` in this scope
}
