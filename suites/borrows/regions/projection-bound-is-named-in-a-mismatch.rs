// A projection that differs for each lifetime cannot equal one type, and the error points at the bound.

trait Lend { type Out; }
impl<'a> Lend for &'a str { type Out = Option<&'a str>; }

fn fixed<Out>() where for<'a> &'a str: Lend<Out = Out> {}

fn main() {
    fixed(); //~ ERROR mismatched types
}
