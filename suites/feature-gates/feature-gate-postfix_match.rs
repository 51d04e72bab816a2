// Postfix `match` needs the feature `postfix_match`, even under a false `cfg`.

#[cfg(false)]
fn sign(n: i8) {
    n.match { _ => () }; //~ ERROR postfix match is experimental
}

fn main() {}
