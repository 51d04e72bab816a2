// What the expected result says of an argument is tied to its parameter, bivariant parts too.
//@ check-pass

struct Items<I: Iterator<Item = T>, T>(#[allow(dead_code)] I);

fn same<T>(value: T) -> T { value }

fn main() {
    let _items: &Items<_, _> = same(&Items(0..1));
}
