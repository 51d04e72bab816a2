// An executable with no `main` at its root is an error.

mod nested {
    fn main() {}
} //~ ERROR `main` function not found in crate `executable_needs_main`
