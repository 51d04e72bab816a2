// A bound on an alias of a type parameter makes its methods inherent, so they win over those of other traits.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Bounded { fn pick(&self) -> u8 { 0 } }
trait Other { fn pick(&self) -> char { 'o' } }
impl<T> Other for T {}

fn choose<I: Iterator<Item = T>, T>(item: T) -> u8
where
    I::Item: Bounded,
{
    item.pick()
}

fn main() {}
