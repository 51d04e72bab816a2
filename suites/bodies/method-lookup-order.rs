// At each step of dereferencing, a method by value comes before one by reference, and an inherent one before a
// trait's.
//@ edition: 2021
//@ check-pass

struct Meter;
trait Read: Sized { fn read(self) -> u8 { 0 } fn peek(&self) -> u8 { 0 } }
impl Read for Meter {}
impl Meter {
    fn read(&self) -> char { 'r' }
    fn peek(&self) -> char { 'p' }
}

fn main() {
    let _: u8 = Meter.read();
    let _: char = (&Meter).read();
    let _: char = Meter.peek();
}
