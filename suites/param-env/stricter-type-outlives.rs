// An impl's method may not add an outlives bound.

trait Store<'a> {
    fn store<T>(value: T);
}

impl<'a> Store<'a> for () {
    fn store<T: 'a>(_: T) {}
    //~^ ERROR impl has stricter requirements than trait
}

fn main() {}
