// An impl that is not general enough is shown where it is asked for, not where the lifetime comes from.

trait Takes<T> {}

struct Wrapper<F>(F);
impl<T> Takes<T> for Wrapper<fn(T)> {}

fn any<W: for<'a> Takes<&'a u8>>(_: W) {}

fn only_static(f: fn(&'static u8)) {
    any(Wrapper(f));
    //~^ ERROR implementation of `Takes` is not general enough
}

fn main() {}
