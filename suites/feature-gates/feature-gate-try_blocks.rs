// A `try` block needs the feature `try_blocks`.
//@ edition: 2021

fn main() {
    let _: Option<u8> = try { 1 }; //~ ERROR `try` expression is experimental
}
