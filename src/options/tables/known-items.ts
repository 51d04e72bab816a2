// The names by which the compiler finds items of the library.

import type { WordOf } from '../word-list.ts';

/** What `#[lang = ".."]` may say, beside `panic_const_*`. */
export const LANG_ITEMS = `
  Break CStr Context Continue Err Into IntoIter None Ok Option Ordering Pending Poll Range RangeCopy RangeFrom
  RangeFromCopy RangeFull RangeInclusive RangeInclusiveCopy RangeMax RangeMin RangeSub RangeTo RangeToInclusive
  RangeToInclusiveCopy Ready ResumeTy Some String Try add add_assign alloc_layout async_drop async_fn
  async_fn_kind_helper async_fn_mut async_fn_once async_fn_once_output async_iterator begin_panic
  bikeshed_guaranteed_no_drop bitand bitand_assign bitor bitor_assign bitxor bitxor_assign branch c_void
  call_once_future call_ref_future clone clone_fn coerce_pointee_validated coerce_shared coerce_unsized const_param_ty
  copy coroutine coroutine_resume coroutine_return coroutine_state coroutine_yield default_trait1 default_trait2
  default_trait3 default_trait4 deref deref_mut deref_pure deref_target destruct discriminant_kind discriminant_type
  dispatch_from_dyn div div_assign drop drop_in_place dyn_metadata eh_catch_typeinfo eh_personality eq exchange_malloc
  fn fn_mut fn_once fn_once_output fn_ptr_addr fn_ptr_trait format_argument format_arguments freeze from from_output
  from_residual from_yeet fused_iterator future_output future_trait get_context global_alloc_ty index index_mut
  into_future into_iter iterator legacy_receiver manually_drop maybe_uninit meta_sized metadata_type mul mul_assign
  neg new_unchecked next not owned_box panic panic_bounds_check panic_cannot_unwind panic_display panic_fmt panic_impl
  panic_in_cleanup panic_info panic_location panic_misaligned_pointer_dereference panic_nounwind partial_ord
  phantom_data pin pointee_sized pointee_trait poll range_inclusive_new reborrow receiver receiver_target rem
  rem_assign shl shl_assign shr shr_assign sized slice_len_fn start structural_peq sub sub_assign sync termination
  transmute_opts transmute_trait trivial_clone try_trait tuple_trait unpin unsafe_cell unsafe_unpin unsize use_cloned
  va_list
`;

export type LangItem = WordOf<typeof LANG_ITEMS> | `panic_const_${string}`;

/** Users keep the output of `dump diagnostic-items` as snapshots, so it leaves these out. A new name goes here. */
export const UNLISTED_DIAGNOSTIC_ITEMS = `
  SyncUnsafeCell compiler_fence fence panic_str_2015 ptr_copy ptr_copy_nonoverlapping ptr_from_ref ptr_read
  ptr_read_unaligned ptr_read_volatile ptr_replace ptr_swap ptr_swap_nonoverlapping ptr_write ptr_write_bytes
  ptr_write_unaligned ptr_write_volatile slice_from_raw_parts slice_from_raw_parts_mut str_from_utf8 str_from_utf8_mut
  str_from_utf8_unchecked str_from_utf8_unchecked_mut unreachable_display
`;

/** What our library marks with `#[rustc_diagnostic_item = ".."]`. */
export type DiagnosticItem = ListedDiagnosticItem | WordOf<typeof UNLISTED_DIAGNOSTIC_ITEMS>;

type ListedDiagnosticItem = WordOf<`
  Any Arc ArcWeak AsMut AsRef BTreeMap BTreeSet BinaryHeap Borrow BorrowMut BuildHasher Cell Clone ControlFlow Copy
  Cow Debug Default Deref DerefMut Display DoubleEndedIterator Duration Enumerate Eq Error File FmtWrite Formatter
  From FromIterator FromResidual Hash HashMap HashSet Into IntoFuture IntoIterator IoBufRead IoRead IoSeek IoWrite
  IterEmpty IterOnce IterPeekable Iterator IteratorItem IteratorMap LinkedList Mutex MutexGuard NonNull NonZero Option
  Ord Ordering OsStr OsString PartialEq PartialOrd Path PathBuf Pointer RangeBounds Rc RcWeak RefCell RefCellRef
  RefCellRefMut Result RwLock RwLockReadGuard RwLockWriteGuard Send SliceIndex SliceIter Sync ToOwned ToString
  TokenStream TryFrom TryInto Vec VecDeque assert_eq_macro assert_macro assert_ne_macro box_new cmp_max cmp_min
  cmp_partialeq_eq cmp_partialeq_ne convert_identity core_panic_2015_macro core_panic_2021_macro core_panic_macro
  cstring_type dbg_macro debug_assert_eq_macro debug_assert_macro debug_assert_ne_macro default_fn deref_method
  deref_mut_method deref_target eprint_macro eprintln_macro format_args_macro format_macro from_fn iterator_collect_fn
  matches_macro mem_align_of mem_discriminant mem_drop mem_forget mem_replace mem_size_of mem_size_of_val mem_swap
  mem_uninitialized mem_variant_count mem_zeroed option_expect option_unwrap ord_cmp_method pin_macro print_macro
  println_macro ptr_null ptr_null_mut range_step ref_unwind_safe_trait std_panic_2015_macro std_panic_macro string_new
  thread_local_macro to_owned_method to_string_method todo_macro transmute try_from_fn type_name unimplemented_macro
  unreachable_2015_macro unreachable_macro unwind_safe_trait vec_from_elem vec_macro vec_new write_macro writeln_macro
`>;
