// Paths in diagnostics are not remapped for the scope of object files.
//@ compile-flags: --remap-path-prefix={{src-base}}=elsewhere --remap-path-scope=object

fn main() {
    missing();
    //~^ ERROR cannot find function `missing`
}
