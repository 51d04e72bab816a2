// A where clause wins over an impl, so the impl's associated type is not seen.

trait Other {
    type Bar;
}
impl<T> Other for T {
    type Bar = u32;
}

fn without_clause<T>(bar: <T as Other>::Bar) -> u32 {
    bar
}

fn with_clause<T: Other>(bar: T::Bar) -> u32 {
    bar
    //~^ ERROR mismatched types
}

fn main() {}
