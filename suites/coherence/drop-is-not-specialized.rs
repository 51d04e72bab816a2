// A `Drop` impl covers every instance of its type.
//@ edition: 2021

struct W<T>(T);
impl Drop for W<char> {
//~^ ERROR `Drop` impls cannot be specialized
    fn drop(&mut self) {}
}

fn main() {}
