// A foreign function has no body, qualifier or pattern.

extern "C" {
    fn defined() {} //~ ERROR incorrect function inside `extern` block
    const fn constant(); //~ ERROR functions in `extern` blocks cannot have `const` qualifier
    fn destructured((a, b): (u8, u8)); //~ ERROR patterns aren't allowed in foreign function declarations
    safe fn marked(); //~ ERROR items in `extern` blocks without an `unsafe` qualifier cannot have
}
fn main() {}
