// What `.await` is lowered to.

use crate::ptr::NonNull;
use crate::task::Context;

#[doc(hidden)]
#[lang = "ResumeTy"]
pub struct ResumeTy(NonNull<Context<'static>>);

impl Clone for ResumeTy {}
impl Copy for ResumeTy {}
unsafe impl Send for ResumeTy {}
unsafe impl Sync for ResumeTy {}

#[doc(hidden)]
#[lang = "get_context"]
pub unsafe fn get_context<'a, 'b>(cx: ResumeTy) -> &'a mut Context<'b>;
