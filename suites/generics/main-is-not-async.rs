// `main` is not `async`.
//@ edition: 2021

async fn main() {}
//~^ ERROR `main` function is not allowed to be `async`
