// The body of an `async fn` is held to the signature like any other.
//@ edition: 2021

struct Store;

impl Store {
    async fn get(&self, key: &str) -> &str {
        key
        //~^ ERROR lifetime may not live long enough
    }

    async fn same<'a>(&self, key: &'a str) -> &'a str {
        key
    }
}

fn main() {}
