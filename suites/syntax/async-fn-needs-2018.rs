// `async fn` needs the 2018 edition.

async fn f() {}
//~^ ERROR `async fn` is not permitted in Rust 2015

fn main() {}
