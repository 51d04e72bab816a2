// A `Drop` impl has no bound that its type lacks.

struct Guard<T>(T);

impl<T: Copy> Drop for Guard<T> {
//~^ ERROR `Drop` impl requires `T: Copy` but the struct it is implemented for does not
    fn drop(&mut self) {}
}

fn main() {}
