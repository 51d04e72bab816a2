// A future whose output takes `?` cannot be awaited in a plain function.
//@ edition: 2021

async fn fetch() -> Option<u8> { None }

fn first() -> Option<u8> {
    Some(fetch()?)
    //~^ ERROR can only be applied to values that implement `Try`
}

fn main() {}
