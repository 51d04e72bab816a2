// A body may assume what makes its signature and its impl's header well-formed.
//@ check-pass

fn shorten<'a, 'b>(_: &'a &'b (), x: &'b u8) -> &'a u8 {
    x
}

fn erase<'a, T: Send>(_: &'a T, value: T) -> Box<dyn Send + 'a> {
    Box::new(value)
}

trait Narrow<'a, 'b> {
    fn narrow(x: &'b u8) -> &'a u8;
}

impl<'a, 'b> Narrow<'a, 'b> for &'a &'b () {
    fn narrow(x: &'b u8) -> &'a u8 {
        x
    }
}

fn main() {}
