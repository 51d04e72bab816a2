// An impl is a rule that proves its trait, and a supertrait is a rule that follows from it.
//@ check-pass
//@ dump: clauses
trait Store: Clone { type Key: Copy; }
#[derive(Clone)]
struct List<T>(T);
impl<T: Store> Store for List<T> { type Key = (T::Key, usize); }
fn main() {}
