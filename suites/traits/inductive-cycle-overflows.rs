// An ordinary trait may not assume itself.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

trait Egg {}
trait Hen {}
impl<T: Hen> Egg for T {}
impl<T: Egg> Hen for T {}

fn need<T: Egg>() {}

fn main() {
    need::<u8>();
    //[current]~^ ERROR overflow evaluating the requirement `u8: Hen`
    //[next]~^^ ERROR overflow evaluating the requirement `u8: Egg`
}
