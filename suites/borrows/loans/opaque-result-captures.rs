// From the 2024 edition an `impl Trait` keeps every argument borrowed.
//@ edition: 2024

fn length(items: &Vec<u8>) -> impl Sized {
    items.len()
}

fn first<'a, T>(items: &'a [T], _other: &u8, _extra: impl Sized) -> impl Sized + 'a {
    items.len()
}

fn pushed(mut items: Vec<u8>) {
    let _length = length(&items);
    items.push(1);
    //~^ ERROR cannot borrow `items` as mutable because it is also borrowed as immutable
}

fn assigned(mut other: u8) {
    let _first = first(&[1], &other, ());
    other = 1;
}

fn main() {}
