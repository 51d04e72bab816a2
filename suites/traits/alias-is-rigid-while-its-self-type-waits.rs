// An alias is rigid once its self type is normalized, even if that still has conditions to prove.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Keep<Tag> {
    type Kept;
}
impl<T, Tag> Keep<Tag> for T {
    type Kept = T;
}

fn both<I: Iterator, Tag>(_: &I) -> (*mut Tag, *mut <<I as Keep<Tag>>::Kept as Iterator>::Item) {
    loop {}
}

fn tag_is_the_item<I: Iterator>(items: I) {
    let mut later = None;
    if let Some(source) = &later {
        let (mut _tag, item) = both(source);
        _tag = item;
    }
    later = Some(items);
    drop(later);
}

fn main() {}
