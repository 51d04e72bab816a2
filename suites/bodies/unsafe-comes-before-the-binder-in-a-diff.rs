// Where two pointer types are compared, `unsafe` is shown before `for<..>`.

fn widen(f: fn(u8)) -> unsafe fn(&u8) {
    f
    //~^ ERROR mismatched types
}

fn main() {}
