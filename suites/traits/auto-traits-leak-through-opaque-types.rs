// An opaque type has the auto traits of its hidden type.
//@ edition: 2021

fn number() -> impl Sized {
    1u8
}
fn pointer() -> impl Sized {
    0 as *const u8
}

fn send<T: Send>(_: T) {}

fn main() {
    send(number());
    send(pointer());
    //~^ ERROR `*const u8` cannot be sent between threads safely
}
