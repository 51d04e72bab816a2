// A variant that can hold no value needs no arm, except behind a reference.

enum Void {}

fn by_value(result: Result<u8, Void>) -> u8 {
    let Ok(value) = result;
    value
}

fn by_reference(result: &Result<u8, Void>) {
    let Ok(_value) = result; //~ ERROR refutable pattern in local binding
}

fn main() {}
