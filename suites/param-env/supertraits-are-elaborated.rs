// A bound brings its supertraits, and theirs.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass
//@ dump: param-env

trait SuperSuperTrait {}
trait SuperTrait: SuperSuperTrait {}
trait Trait: SuperTrait {}

fn needs<T: SuperSuperTrait>() {}

fn bar<T: Copy + Trait>() {
    needs::<T>();
}

fn main() {}
