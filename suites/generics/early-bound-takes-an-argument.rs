// A lifetime is early-bound if a bound names it, or only the return type does.
//@ check-pass

fn bounded<'a: 'a>(_: &'a u8) {}

fn returned<'a>() -> &'a u8 {
    &0
}

fn main() {
    bounded::<'static>(&0);
    returned::<'static>();
}
