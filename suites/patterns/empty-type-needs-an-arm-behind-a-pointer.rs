// An empty variant may be left out of a match by value, but not behind a reference.

enum Void {}

fn by_value(result: Result<u8, Void>) -> u8 {
    let Ok(n) = result;
    n
}

fn by_reference(result: &Result<u8, Void>) -> u8 {
    match *result {
        //~^ ERROR `Err(_)` not covered
        Ok(n) => n,
    }
}

fn main() {}
