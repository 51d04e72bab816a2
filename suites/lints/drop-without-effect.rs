// Dropping a reference or a `Copy` value does nothing.
//@ check-pass

fn main() {
    drop(&1); //~ WARN calls to `std::mem::drop` with a reference instead of an owned
    drop(1); //~ WARN calls to `std::mem::drop` with a value that implements `Copy`
}
