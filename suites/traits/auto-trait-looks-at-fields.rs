// An auto trait fails at the innermost field that lacks it.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

struct Handle(*const u8);
struct Session {
    handles: (u8, Handle),
}

fn send<T: Send>() {}

fn main() {
    send::<Session>();
    //~^ ERROR `*const u8` cannot be sent between threads safely
}
