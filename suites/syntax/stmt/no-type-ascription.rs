// A name with a type needs `let` before it.

fn main() {
    drop(0);
    size: u8 = 1; //~ ERROR expected identifier, found `:`
}
