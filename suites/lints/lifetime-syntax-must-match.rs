// A lifetime that flows from input to output is written the same way in both.
//@ check-pass

struct View<'a>(&'a u8);

fn hidden(byte: &u8) -> View { //~ WARN hiding a lifetime that's elided elsewhere is confusing
    View(byte)
}

fn elided<'a>(byte: &'a u8) -> &u8 { //~ WARN eliding a lifetime that's named elsewhere is confusing
    byte
}

fn main() {}
