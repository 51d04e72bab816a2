// `#[may_dangle]` needs the feature `dropck_eyepatch`.

struct Owner<T>(T);

unsafe impl<#[may_dangle] T> Drop for Owner<T> {
//~^ ERROR `may_dangle` has unstable semantics and may be removed
    fn drop(&mut self) {}
}

fn main() {}
