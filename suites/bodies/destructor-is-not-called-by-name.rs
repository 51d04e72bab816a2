// `Drop::drop` cannot be called.
//@ edition: 2021

struct Guard;
impl Drop for Guard {
    fn drop(&mut self) {}
}

fn f(mut guard: Guard) {
    guard.drop();
    //~^ ERROR explicit use of destructor method
}

fn main() {}
