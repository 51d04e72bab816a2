// A block after a refutable `let` lacks an `if` or an `else`.

fn uses(value: fn() -> Option<u8>) {
    let Some(size) = value() { drop(size); }
    //~^ ERROR expected one of `.`, `;`, `?`, `else`, or an operator, found `{`
}
fn returns(value: fn() -> Option<u8>) {
    let Some(_) = value() { return; }
    //~^ ERROR expected one of `.`, `;`, `?`, `else`, or an operator, found `{`
}
fn main() {}
