//@ edition: 2024
//@ check-pass
// A hidden type that outlives every lifetime holds no borrow, whatever it captures.

trait Lasts<'a>: 'a {}
impl<'a> Lasts<'a> for usize {}

fn measure(text: &str) -> impl for<'a> Lasts<'a> { text.len() }

fn main() {
    let _length = measure(&String::new());
}
