// An auto trait is proved of the hidden type with its lifetimes.
//@ edition: 2024

struct Local<'a>(*mut &'a u8);
unsafe impl Send for Local<'static> {}

fn hide<'a>(x: *mut &'a u8) -> impl Sized {
    Local(x)
}

fn send(_: impl Send) {}

fn forever(x: *mut &'static u8) {
    send(hide(x));
}

fn for_a_while<'a>(x: *mut &'a u8) {
    send(hide(x));
    //~^ ERROR borrowed data escapes outside of function
}

fn main() {}
