// With lazy normalization, a failed coercion to a `dyn` type names the whole coercion.
//@ edition: 2021
//@ compile-flags: -Znext-solver

trait Shape {}
struct Blob;

fn main() {
    let _: &dyn Shape = &Blob;
    //~^ ERROR the trait bound `&Blob: CoerceUnsized<&dyn Shape>` is not satisfied in `Blob`
}
