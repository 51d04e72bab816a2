// The macros that the library declares with `#[rustc_builtin_macro]`, by name.

import type { ActiveExpander, AttrExpander, BangExpander } from '../context.ts';
import { expandAssert, expandPanic, expandUnreachable } from './assert.ts';
import { expandCfg, expandCfgAccessible, expandCfgEval, expandCfgSelect } from './cfg.ts';
import { expandConcat } from './concat.ts';
import { expandDefineOpaque } from './define-opaque.ts';
import { deriveAttribute } from './derive/attribute.ts';
import { DERIVES } from './derive/traits.ts';
import { expandFormatArgs, expandFormatArgsNl } from './format/expand.ts';
import { expandGlobalAllocator } from './global-allocator.ts';
import * as source from './source.ts';
import { expandBench, expandTest, expandTestCase } from './test.ts';

const FUNCTION_LIKE = new Map<string, BangExpander>([
  ['assert', expandAssert],
  ['cfg', expandCfg],
  ['cfg_select', expandCfgSelect],
  ['column', source.expandColumn],
  ['compile_error', source.expandCompileError],
  ['concat', expandConcat],
  ['const_format_args', expandFormatArgs],
  ['core_panic', expandPanic],
  ['env', source.expandEnv],
  ['file', source.expandFile],
  ['format_args', expandFormatArgs],
  ['format_args_nl', expandFormatArgsNl],
  ['include', source.expandInclude],
  ['include_bytes', source.expandIncludeBytes],
  ['include_str', source.expandIncludeStr],
  ['line', source.expandLine],
  ['module_path', source.expandModulePath],
  ['option_env', source.expandOptionEnv],
  ['std_panic', expandPanic],
  ['stringify', source.expandStringify],
  ['trace_macros', source.expandTraceMacros],
  ['unreachable', expandUnreachable],
]);

const ATTRIBUTES = new Map<string, AttrExpander>([
  ['bench', expandBench],
  ['cfg_accessible', expandCfgAccessible],
  ['cfg_eval', expandCfgEval],
  ['define_opaque', expandDefineOpaque],
  ['derive', deriveAttribute(false)],
  ['derive_const', deriveAttribute(true)],
  ['global_allocator', expandGlobalAllocator],
  ['test', expandTest],
  ['test_case', expandTestCase],
]);

export function builtinMacro(name: string): ActiveExpander | undefined {
  const [bang, attr, derive] = [FUNCTION_LIKE.get(name), ATTRIBUTES.get(name), DERIVES.get(name)];
  if (bang) return { kind: 'Bang', expand: bang };
  if (attr) return { kind: 'Attr', expand: attr };
  return derive && { kind: 'Derive', expand: derive };
}
