// A supertrait that two bounds share is assumed once.
//@ check-pass
//@ dump: param-env

trait Top {}
trait Left: Top {}
trait Right: Top {}

fn both<T: Left + Right>() {}

fn main() {}
