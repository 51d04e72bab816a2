// A return type elides to the lifetime of `&self`, or to the only one among the parameters.
//@ check-pass

struct View<'a>(&'a u8);

impl<'a> View<'a> {
    fn of_self(&self, _: &u8) -> &u8 { self.0 }
}

fn only(_: u8, byte: &u8) -> View<'_> { View(byte) }
fn past_callback(_: fn(&u8) -> &u8, byte: &u8) -> &u8 { byte }

fn main() {}
