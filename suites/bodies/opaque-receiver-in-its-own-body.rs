// Calling a method on a function's own opaque result goes by its bounds, and does not decide the hidden type.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

fn countdown(n: u8) -> impl Iterator<Item = u8> {
    if n > 0 {
        countdown(n - 1).next();
    }
    0..n
}

fn main() {}
