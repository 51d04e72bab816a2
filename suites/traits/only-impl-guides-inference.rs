// With one applicable impl, its header decides the other arguments of the goal.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Holds<T> {
    fn get(&self) -> T;
}
struct Flag;
impl Holds<bool> for Flag {
    fn get(&self) -> bool {
        true
    }
}

fn read<T, H: Holds<T>>(holder: H) -> T {
    holder.get()
}

fn main() {
    let _ = read(Flag);
}
