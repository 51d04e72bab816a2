// Another crate's trait needs a type of this crate, which may lie behind a fundamental type.
struct Local;
impl std::ops::Neg for Box<Local> { type Output = (); fn neg(self) {} }
impl std::ops::Neg for Vec<Local> { type Output = (); fn neg(self) {} } //~ ERROR only traits defined
impl std::ops::Not for (Local,) { type Output = (); fn not(self) {} } //~ ERROR only traits defined
fn main() {}
