// A function's type binds its late-bound lifetimes.

fn first<'a, 'b>(a: &'a u8, _: &'b u8) -> &'a u8 {
    a
}

fn main() {
    let _: () = first;
    //~^ ERROR mismatched types
}
