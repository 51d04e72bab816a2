// A `dyn` type has one trait besides auto traits.

trait Left {}
trait Right {}

fn both(_: &(dyn Left + Right + Send)) {}
//~^ ERROR only auto traits can be used as additional traits in a trait object

fn main() {}
