// Both branches of an `if` have one type, and a stray semicolon is pointed out.
//@ edition: 2021

fn main() {
    let _ = if true {
        1;
    } else {
        2 //~ ERROR `if` and `else` have incompatible types
    };
}
