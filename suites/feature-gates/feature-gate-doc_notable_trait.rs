// `#[doc(notable_trait)]` needs the feature `doc_notable_trait`.

#[doc(notable_trait)] //~ ERROR `#[doc(notable_trait)]` is experimental
trait Stream {}

fn main() {}
