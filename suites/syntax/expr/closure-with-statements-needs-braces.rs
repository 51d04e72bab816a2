// A closure body of several statements needs braces.

fn call(_: impl Fn(u8)) {}
fn main() {
    call(|n| drop(n); drop(n)); //~ ERROR closure bodies that contain statements must be surrounded by braces
}
